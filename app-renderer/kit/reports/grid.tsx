import {
  CellStyleModule,
  InfiniteRowModelModule,
  LocaleModule,
  ModuleRegistry,
  PinnedRowModule,
  RowStyleModule,
  TextFilterModule,
  themeQuartz,
  TooltipModule,
  type ColDef,
  type ICellRendererParams,
  type IDatasource,
} from 'ag-grid-community';
import { AgGridReact } from 'ag-grid-react';
import { useMemo, type ReactNode } from 'react';
import type { FieldValue } from '#shared/fields.ts';
import type { Formats } from '#shared/formats.ts';
import {
  fillLink,
  formatCell,
  isNumeric,
  type ReportColumn,
  type ReportRow,
} from '#shared/report-columns.ts';
import { t } from '#shared/texts/index.ts';
import { go, hrefOf } from '../screen.ts';
import { useFormats } from '../session.ts';

ModuleRegistry.registerModules([
  InfiniteRowModelModule,
  PinnedRowModule,
  CellStyleModule,
  RowStyleModule,
  TextFilterModule,
  TooltipModule,
  LocaleModule,
]);

const theme = themeQuartz.withParams({
  accentColor: '#0c7566',
  fontFamily: 'inherit',
  fontSize: 13,
  headerFontSize: 12.5,
  headerFontWeight: 600,
  rowHeight: 32,
  headerHeight: 34,
  cellHorizontalPadding: 10,
  headerBackgroundColor: '#f8fafa',
  borderColor: '#dee2e6',
  browserColorScheme: 'light',
});

const WIDTHS: Record<ReportColumn['type'], number> = {
  text: 146,
  day: 104,
  instant: 146,
  money: 128,
  integer: 92,
  flag: 104,
  choice: 132,
};

/** The sort and the column filters, in the form that the server takes. */
export interface View {
  sort: string | null;
  filters: Record<string, string>;
}

export interface GridProps {
  columns: [string, ReportColumn][];
  /** Fill the parts of links that the rows do not. */
  parameters: Record<string, FieldValue>;
  /** A new function reloads the grid. */
  fetchRows: (view: View, offset: number, limit: number) => Promise<ReportRow[]>;
  totals: ReportRow | undefined;
  showFilters: boolean;
  onOpen?: (row: ReportRow) => void;
}

/** A grid that fetches its rows a page at a time. Enter opens what is behind the focused row. */
export function Grid({
  columns,
  parameters,
  fetchRows,
  totals,
  showFilters,
  onOpen,
}: GridProps): ReactNode {
  const formats = useFormats();
  const columnDefs = useMemo(
    () =>
      columns.map(([key, column], index) => ({
        ...columnDef(key, column, { formats, parameters, first: index === 0 }),
        floatingFilter: showFilters,
      })),
    [columns, formats, parameters, showFilters],
  );
  const datasource = useMemo(
    (): IDatasource => ({
      getRows({
        startRow,
        endRow,
        sortModel: [sorted],
        filterModel,
        successCallback,
        failCallback,
      }) {
        const filters = Object.entries(filterModel as Record<string, { filter: string }>).map(
          ([key, { filter }]): [string, string] => [key, filter],
        );
        const view = {
          sort: sorted ? `${sorted.sort === 'desc' ? '-' : ''}${sorted.colId}` : null,
          filters: Object.fromEntries(filters),
        };
        fetchRows(view, startRow, endRow - startRow).then(
          (rows) =>
            successCallback(
              rows,
              rows.length < endRow - startRow ? startRow + rows.length : undefined,
            ),
          failCallback,
        );
      },
    }),
    [fetchRows],
  );
  const pinned = useMemo(() => (totals ? [totals] : []), [totals]);

  function open(row: ReportRow, key: string): void {
    const own =
      columns.find(([name, column]) => name === key && column.link) ??
      (onOpen ? undefined : columns.find(([, column]) => column.link));
    const path = own?.[1].link && fillLink(own[1].link, { ...parameters, ...row });
    if (path) go(path);
    else onOpen?.(row);
  }

  return (
    <AgGridReact<ReportRow>
      theme={theme}
      containerStyle={{ position: 'absolute', inset: 0 }}
      rowModelType="infinite"
      datasource={datasource}
      columnDefs={columnDefs}
      pinnedBottomRowData={pinned}
      cacheBlockSize={100}
      maxBlocksInCache={20}
      suppressMultiSort
      suppressNoRowsOverlay
      suppressOverlays={['noRows', 'noMatchingRows']}
      enableCellTextSelection
      tooltipShowMode="whenTruncated"
      localeText={{ contains: t('kit.filter'), filterOoo: t('kit.filter') }}
      getRowClass={({ node }) => (node.rowPinned ? 'row-total' : onOpen && 'row-opens')}
      onCellClicked={({ data, rowPinned, event }) => {
        if (data && !rowPinned && !(event?.target instanceof HTMLAnchorElement)) onOpen?.(data);
      }}
      onCellKeyDown={(cell) => {
        if (
          cell.event instanceof KeyboardEvent &&
          cell.event.key === 'Enter' &&
          cell.data &&
          !cell.rowPinned &&
          'column' in cell
        )
          open(cell.data, cell.column.getColId());
      }}
    />
  );
}

function columnDef(
  key: string,
  column: ReportColumn,
  {
    formats,
    parameters,
    first,
  }: { formats: Formats; parameters: GridProps['parameters']; first: boolean },
): ColDef<ReportRow> {
  const textOf = (row: ReportRow | undefined): string => formatCell(column, row?.[key], formats);
  return {
    colId: key,
    headerName: t(column.label),
    headerTooltip: t(column.label),
    type: isNumeric(column) ? 'rightAligned' : undefined,
    ...(column.grow
      ? { flex: column.grow, minWidth: column.width ?? 140 }
      : { width: column.width ?? WIDTHS[column.type] }),
    filter: 'agTextColumnFilter',
    filterParams: { filterOptions: ['contains'], maxNumConditions: 1 },
    suppressHeaderFilterButton: true,
    suppressFloatingFilterButton: true,
    valueGetter: ({ data }) => textOf(data),
    tooltipValueGetter: ({ data }) => textOf(data),
    cellRenderer({ data, node }: ICellRendererParams<ReportRow>): ReactNode {
      const text = textOf(data);
      if (node.rowPinned) return text || (first ? t('word.total') : '');
      if (column.type === 'money' && data?.[key] === 0) return '–';
      const path = data && column.link && fillLink(column.link, { ...parameters, ...data });
      return path && text ? (
        <a className="cell-link" tabIndex={-1} href={hrefOf(path)}>
          {text}
        </a>
      ) : (
        text
      );
    },
  };
}
