import { Button, Group, NativeSelect, Paper, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { DeclaredField } from '#kit/declared-field.tsx';
import { IntegerField } from '#kit/inputs.tsx';
import { t } from '#shared/texts/index.ts';
import type { Answers, Kind, Review, WizardState } from './use-wizard.ts';

type Question = Review['questions'][number];

function answer(wizard: WizardState, { key }: Question, value: string): void {
  const earlier = wizard.request?.answers ?? {};
  // Another sheet has its own header and habits.
  wizard.revise({
    answers: { ...(key === 'sheet' ? { encoding: earlier.encoding } : earlier), [key]: value },
  });
}

/** What the file leaves in doubt. Each answer shows what it would make of a real cell. */
export function OpenQuestions({ wizard }: { wizard: WizardState }): ReactNode {
  return wizard.review?.questions
    .filter((question) => question.answer === null)
    .map((question) => (
      <Paper key={question.key} p="sm" role="group" aria-label={question.text}>
        <Text fw={600} size="sm" mb="xs">
          {question.text}
        </Text>
        <Group gap="xs">
          {question.options.map(({ value, label }) => (
            <Button
              key={value}
              variant={wizard.request?.answers[question.key] === value ? 'filled' : 'default'}
              onClick={() => answer(wizard, question, value)}
            >
              {label}
            </Button>
          ))}
        </Group>
      </Paper>
    ));
}

/** Everything about the reading that the user can change: options, columns and settled questions. */
export function ReadingPanel({ kind, wizard }: { kind: Kind; wizard: WizardState }): ReactNode {
  const { review, options } = wizard;
  const answers = wizard.request?.answers ?? {};
  const settled = review?.questions.filter((question) => question.answer !== null) ?? [];
  const optionFields = Object.entries(kind.options);
  if (!review?.layout && settled.length + optionFields.length === 0) return null;
  return (
    <Paper
      component="fieldset"
      disabled={wizard.busy === 'loading'}
      aria-label={t('import.understood')}
      w={290}
      m={0}
      p="sm"
      style={{ overflowY: 'auto', flexShrink: 0, minInlineSize: 0 }}
    >
      <Stack gap={8}>
        {optionFields.map(([key, field]) => (
          <DeclaredField
            key={key}
            size="xs"
            field={field}
            value={options[key]}
            onChange={(value) => wizard.revise({ options: { ...options, [key]: value } })}
          />
        ))}
        {settled.map((question) => (
          <NativeSelect
            key={question.key}
            size="xs"
            label={question.text}
            data={question.options}
            value={answers[question.key] ?? question.answer ?? ''}
            onChange={(event) => answer(wizard, question, event.currentTarget.value)}
          />
        ))}
        {review?.layout && (
          <Mapping
            kind={kind}
            layout={review.layout}
            answers={answers}
            onChange={(changes) => wizard.revise({ answers: { ...answers, ...changes } })}
          />
        )}
      </Stack>
    </Paper>
  );
}

function Mapping({
  kind,
  layout,
  answers,
  onChange,
}: {
  kind: Kind;
  layout: NonNullable<Review['layout']>;
  answers: Answers;
  onChange: (changes: Answers) => void;
}): ReactNode {
  const choices = [
    { value: '', label: t('import.not-in-file') },
    ...layout.columns.map(({ letter, header, sample }) => ({
      value: letter,
      label: `${letter}: ${header || sample}`,
    })),
  ];
  return (
    <>
      <Text size="sm" fw={600}>
        {t('import.mapping')}
      </Text>
      {kind.columns.map(({ key, field, needed }) => {
        const chosen = answers.columns?.[key];
        const letter = (chosen === undefined ? layout.mapping[key]?.letter : chosen) ?? '';
        return (
          <NativeSelect
            key={key}
            size="xs"
            label={t(field.label)}
            withAsterisk={needed}
            error={layout.problems.some((problem) => problem.field === key)}
            data={choices}
            value={letter}
            onChange={({ currentTarget: { value } }) =>
              onChange({ columns: { ...answers.columns, [key]: value || null } })
            }
          />
        );
      })}
      <IntegerField
        size="xs"
        label={`${t('import.header-row')} (${t('import.no-header')})`}
        value={answers.headerRow ?? layout.headerRow}
        onChange={(row) => row !== null && onChange({ headerRow: row })}
      />
    </>
  );
}
