import { CloseButton, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { MoneyField } from '#kit/inputs.tsx';
import { Amount } from '#kit/page.tsx';
import { Picker } from '#kit/picker.tsx';
import { SimpleTable } from '#kit/simple-table.tsx';
import { required } from '#kit/use-form.ts';
import { sumOf, ZERO, type Money } from '#shared/money.ts';
import { t } from '#shared/texts/index.ts';

export interface DraftLine {
  voteHeadId: string | null;
  amount: Money | null;
}

function isBlank(line: DraftLine): boolean {
  return line.voteHeadId === null && line.amount === null;
}

/** The lines up to the last that was touched, each of which must be whole. */
export function filledLines<Line extends DraftLine>(
  lines: readonly Line[],
): (Line & { voteHeadId: string; amount: Money })[] {
  return lines.slice(0, lines.findLastIndex((line) => !isBlank(line)) + 1).map((line, index) => ({
    ...line,
    voteHeadId: required(line.voteHeadId, `lines.${index}.voteHeadId`),
    amount: required(line.amount, `lines.${index}.amount`),
  }));
}

export interface VoteHeadLinesProps<Line> {
  value: Line[];
  onChange: (lines: Line[]) => void;
  error?: string;
  errorAt: (path: string) => string | undefined;
  blank: Line;
  /** One more column, after the amount. */
  extra: {
    title: string;
    width: number;
    cell(line: Line, change: (line: Line) => void): ReactNode;
  };
}

/** Amounts by vote head. There is always a blank line at the end to type into. */
export function VoteHeadLines<Line extends DraftLine>({
  value,
  onChange,
  error,
  errorAt,
  blank,
  extra,
}: VoteHeadLinesProps<Line>): ReactNode {
  const last = value.at(-1);
  const rows = last && isBlank(last) ? value : [...value, blank];
  const errors = rows.map((_, index) => ({
    voteHeadId: errorAt(`lines.${index}.voteHeadId`),
    amount: errorAt(`lines.${index}.amount`),
  }));
  const named = (title: string, index: number): string => `${title} ${index + 1}`;
  return (
    <Stack gap={4}>
      <SimpleTable
        rows={rows}
        columns={[
          {
            title: t('record.vote-head'),
            total: t('word.total'),
            cell: (line, index) => (
              <Picker
                lookup="vote-heads"
                size="xs"
                aria-label={named(t('record.vote-head'), index)}
                value={line.voteHeadId}
                error={errors[index]?.voteHeadId}
                onChange={(voteHeadId) => onChange(rows.with(index, { ...line, voteHeadId }))}
              />
            ),
          },
          {
            title: t('field.amount'),
            right: true,
            width: 140,
            total: <Amount value={sumOf(rows, (line) => line.amount ?? ZERO)} />,
            cell: (line, index) => (
              <MoneyField
                size="xs"
                aria-label={named(t('field.amount'), index)}
                value={line.amount}
                error={errors[index]?.amount}
                onChange={(amount) => onChange(rows.with(index, { ...line, amount }))}
              />
            ),
          },
          {
            ...extra,
            cell: (line, index) => extra.cell(line, (next) => onChange(rows.with(index, next))),
          },
          {
            title: '',
            width: 36,
            cell: (_, index) =>
              index < rows.length - 1 && (
                <CloseButton
                  size="sm"
                  aria-label={named(t('word.remove'), index)}
                  onClick={() => onChange(rows.toSpliced(index, 1))}
                />
              ),
          },
        ]}
      />
      {error && (
        <Text size="xs" c="red.9">
          {error}
        </Text>
      )}
    </Stack>
  );
}
