import { Button, Menu } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { t } from '#shared/texts/index.ts';
import { server, type Inputs } from '../api.ts';
import { useFileOpener } from '../files.tsx';

export function ExportMenu({ request }: { request: Inputs['reports']['summary'] }): ReactNode {
  const { open, pending, dialog } = useFileOpener();
  return (
    <>
      <Menu position="bottom-end">
        <Menu.Target>
          <Button variant="default" loading={pending} leftSection={<IconDownload size={16} />}>
            {t('word.export')}
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          {(['pdf', 'xlsx', 'csv'] as const).map((format) => (
            <Menu.Item
              key={format}
              onClick={() => open(() => server.reports.export.query({ ...request, format }))}
            >
              {t(`kit.export-${format}`)}
            </Menu.Item>
          ))}
        </Menu.Dropdown>
      </Menu>
      {dialog}
    </>
  );
}
