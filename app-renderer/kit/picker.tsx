import { CloseButton, Combobox, Text, TextInput, useCombobox } from '@mantine/core';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import {
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactNode,
} from 'react';
import { t } from '#shared/texts/index.ts';
import { api, queryClient, sentenceOf, type Outputs } from './api.ts';
import type { InputProps } from './inputs.tsx';

type Choice = Outputs['lookups']['get'];

/** Picks a record by typing its name or number. Enter or Tab takes the highlighted one. */
export function Picker({
  lookup,
  value,
  onChange,
  error,
  ...props
}: InputProps<string | null> & { lookup: string }): ReactNode {
  const combobox = useCombobox();
  // Undefined while the input shows the chosen record.
  const [typed, setTyped] = useState<string>();
  const chosen = useQuery(
    api.lookups.get.queryOptions(
      { lookup, id: value ?? '' },
      { enabled: value !== null, staleTime: 60_000 },
    ),
  );
  const search = api.lookups.search.queryOptions({ lookup, typed: typed ?? '' });
  const matches = useQuery({
    ...search,
    enabled: combobox.dropdownOpened,
    placeholderData: keepPreviousData,
  });
  const { selectFirstOption } = combobox;
  useEffect(() => {
    if (typed) selectFirstOption();
  }, [typed, matches.data, selectFirstOption]);
  // A pick can land after the user has typed on, and an older handler would undo that typing.
  const latestOnChange = useRef(onChange);
  useLayoutEffect(() => {
    latestOnChange.current = onChange;
  });

  function pick(choice: Choice | undefined): void {
    if (!choice) return;
    queryClient.setQueryData(api.lookups.get.queryKey({ lookup, id: choice.id }), choice);
    latestOnChange.current(choice.id);
    setTyped(undefined);
    combobox.closeDropdown();
  }

  function onKeyDownCapture(event: KeyboardEvent): void {
    if (!typed || (event.key !== 'Tab' && event.key !== 'Enter')) return;
    if (event.key === 'Enter') {
      event.preventDefault();
      event.stopPropagation();
    }
    // A fast typist presses the key before the matches for her last letter have come.
    if (matches.isPlaceholderData || !matches.data)
      void queryClient.fetchQuery(search).then(
        ([first]) => pick(first),
        () => undefined,
      );
    else pick(matches.data[Math.max(0, combobox.getSelectedOptionIndex())]);
  }

  const unmatched = Boolean(typed) && !combobox.dropdownOpened && !matches.isFetching;
  return (
    <Combobox
      store={combobox}
      onOptionSubmit={(id) => pick(matches.data?.find((choice) => choice.id === id))}
      width="max-content"
      position="bottom-start"
      keepMounted={false}
    >
      <Combobox.Target withExpandedAttribute>
        <TextInput
          {...props}
          value={typed ?? (value !== null && chosen.data ? chosen.data.name : '')}
          error={unmatched ? t('input.choose') : error}
          data-unreadable={Boolean(typed) || undefined}
          rightSection={
            value && !props.disabled ? (
              <CloseButton
                size="sm"
                tabIndex={-1}
                aria-label={t('kit.clear')}
                onClick={() => onChange(null)}
              />
            ) : (
              <Combobox.Chevron />
            )
          }
          rightSectionPointerEvents={value ? 'all' : 'none'}
          onKeyDownCapture={onKeyDownCapture}
          onFocus={(event) => event.currentTarget.select()}
          onClick={() => combobox.openDropdown()}
          onBlur={() => {
            combobox.closeDropdown();
            if (typed === '') setTyped(undefined);
          }}
          onChange={({ currentTarget: { value: text } }) => {
            setTyped(text);
            if (value !== null) onChange(null);
            combobox.openDropdown();
          }}
        />
      </Combobox.Target>
      <Combobox.Dropdown miw={240} maw={520}>
        <Combobox.Options mah={280} style={{ overflowY: 'auto' }}>
          {matches.data?.map((choice) => (
            <Combobox.Option key={choice.id} value={choice.id}>
              {choice.name}{' '}
              <Text span size="xs" opacity={0.8}>
                {choice.code}
              </Text>
            </Combobox.Option>
          ))}
          {!matches.data?.length && (
            <Combobox.Empty>
              {matches.error
                ? sentenceOf(matches.error)
                : t(matches.data ? 'kit.no-match' : 'kit.loading')}
            </Combobox.Empty>
          )}
        </Combobox.Options>
      </Combobox.Dropdown>
    </Combobox>
  );
}
