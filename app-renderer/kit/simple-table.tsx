import { Table, Text } from '@mantine/core';
import type { ReactNode } from 'react';

export interface SimpleColumn<Row> {
  title: string;
  right?: boolean;
  width?: number;
  cell(row: Row, index: number): ReactNode;
  total?: ReactNode;
}

/** The few lines of one document. Anything that can grow long is a report. */
export function SimpleTable<Row>({
  columns,
  rows,
  empty,
}: {
  columns: SimpleColumn<Row>[];
  rows: readonly Row[];
  empty?: string;
}): ReactNode {
  if (rows.length === 0 && empty)
    return (
      <Text c="dimmed" size="sm" p="sm">
        {empty}
      </Text>
    );
  const align = (column: SimpleColumn<Row>): 'right' | undefined =>
    column.right ? 'right' : undefined;
  return (
    <Table verticalSpacing={6}>
      <Table.Thead>
        <Table.Tr>
          {columns.map((column, index) => (
            <Table.Th key={index} ta={align(column)} w={column.width} c="dimmed" fz="xs">
              {column.title}
            </Table.Th>
          ))}
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {rows.map((row, line) => (
          <Table.Tr key={line}>
            {columns.map((column, index) => (
              <Table.Td key={index} ta={align(column)}>
                {column.cell(row, line)}
              </Table.Td>
            ))}
          </Table.Tr>
        ))}
        {columns.some((column) => column.total !== undefined) && (
          <Table.Tr fw={650}>
            {columns.map((column, index) => (
              <Table.Td key={index} ta={align(column)}>
                {column.total}
              </Table.Td>
            ))}
          </Table.Tr>
        )}
      </Table.Tbody>
    </Table>
  );
}
