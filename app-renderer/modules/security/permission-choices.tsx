import { Box, Checkbox } from '@mantine/core';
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
      <Box style={{ columns: 2 }}>
        {permissions.map((permission) => (
          <Checkbox
            key={permission}
            pb={6}
            style={{ breakInside: 'avoid' }}
            value={permission}
            label={t(`permission.${permission}`)}
          />
        ))}
      </Box>
    </Checkbox.Group>
  );
}
