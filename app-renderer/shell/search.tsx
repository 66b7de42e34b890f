import { useDebouncedValue } from '@mantine/hooks';
import { Spotlight, type SpotlightActionGroupData } from '@mantine/spotlight';
import { IconSearch } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import { useRef, useState, type ReactNode } from 'react';
import { api } from '#kit/api.ts';
import { go } from '#kit/screen.ts';
import { useSession } from '#kit/session.ts';
import { labelOf, t } from '#shared/texts/index.ts';
import { screensFor } from './screens.ts';

/** Ctrl+K: any screen, report, person or document that the user may see. */
export function Search(): ReactNode {
  const session = useSession();
  const [query, setQuery] = useState('');
  const isOpen = useRef(false);
  const [typed] = useDebouncedValue(query.trim(), 150);
  const records = useQuery(
    api.lookups.everywhere.queryOptions({ typed }, { enabled: typed.length >= 2 }),
  );
  const reports = useQuery(api.reports.list.queryOptions(undefined, { enabled: query !== '' }));

  const words = query.toLowerCase().split(/\s+/);
  const matching = (
    places: { label: string; path: string }[],
  ): SpotlightActionGroupData['actions'] =>
    places
      .filter(({ label }) => words.every((word) => label.toLowerCase().includes(word)))
      .map(({ label, path }) => ({ id: path, label, onClick: () => go(path) }));
  const screens = screensFor(session);
  const groups: SpotlightActionGroupData[] = [
    {
      group: t('shell.screens'),
      actions: matching(screens.map(({ title, path }) => ({ label: t(title), path }))),
    },
    ...(typed === query.trim() ? (records.data ?? []) : []).map(({ kind, choices }) => ({
      group: labelOf('record.', kind),
      actions: choices.map(({ id, code, name }) => ({
        id: `${kind}/${id}`,
        label: name,
        description: code,
        onClick: () => go(`/${kind}/${id}`),
      })),
    })),
    {
      group: t('shell.reports'),
      actions: matching(
        (reports.data ?? [])
          .filter((report) => !screens.some(({ title }) => title === report.title))
          .map(({ title, name }) => ({ label: t(title), path: `/report/${name}` })),
      ),
    },
  ];

  return (
    <Spotlight
      actions={groups.filter((group) => group.actions.length > 0)}
      filter={(_query, actions) => actions}
      query={query}
      onQueryChange={setQuery}
      onSpotlightOpen={() => (isOpen.current = true)}
      onSpotlightClose={() => (isOpen.current = false)}
      shortcut="mod + K"
      tagsToIgnore={[]}
      scrollable
      transitionProps={{ duration: 0 }}
      nothingFound={t(records.isFetching ? 'kit.loading' : 'kit.no-match')}
      searchProps={{
        leftSection: <IconSearch size={18} />,
        placeholder: t('shell.search-hint'),
        'aria-label': t('shell.find-anything'),
        // A screen that finishes loading behind the search asks for the focus.
        onBlur({ currentTarget, relatedTarget }) {
          if (isOpen.current && relatedTarget && !relatedTarget.closest('[role=dialog]'))
            currentTarget.focus();
        },
      }}
    />
  );
}
