import { Checkbox, SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Bound } from '#kit/use-form.ts';
import type { Permission } from '#shared/access.ts';
import { t } from '#shared/texts/index.ts';

export function PermissionChoices({
  permissions,
  ...bound
}: Bound<string[]> & { permissions: Permission[] }): ReactNode {
  return (
    <Checkbox.Group aria-label={t('admin.permission')} {...bound}>
      <SimpleGrid cols={2} verticalSpacing={8} mb={4}>
        {permissions.map((permission) => (
          <Checkbox key={permission} value={permission} label={t(`permission.${permission}`)} />
        ))}
      </SimpleGrid>
    </Checkbox.Group>
  );
}
