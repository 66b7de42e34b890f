import { Button } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { server } from '#kit/api.ts';
import { DialogButton } from '#kit/form.tsx';
import { announceFailure } from '#kit/notices.ts';
import { ReportScreen } from '#kit/reports/report-screen.tsx';
import { hrefOf, type ScreenProps } from '#kit/screen.ts';
import { t } from '#shared/texts/index.ts';
import { UserDialog, type User } from './user-dialog.tsx';

const RELATED = [
  ['/roles', 'admin.roles'],
  ['/sign-in-policy', 'policy.title'],
  ['/directory', 'ldap.title'],
  ['/api-tokens', 'api.tokens'],
] as const;

export function UsersScreen({ query }: ScreenProps): ReactNode {
  const [editing, setEditing] = useState<User>();
  const actions = (
    <>
      {RELATED.map(([path, title]) => (
        <Button key={path} component="a" href={hrefOf(path)} variant="default">
          {t(title)}
        </Button>
      ))}
      <DialogButton primary label={t('admin.new-user')} icon={<IconPlus size={16} />}>
        {(close) => <UserDialog onClose={close} />}
      </DialogButton>
    </>
  );
  return (
    <>
      <ReportScreen
        name="users"
        query={query}
        actions={actions}
        onOpen={({ id }) =>
          void server.access.user.query({ id: String(id) }).then(setEditing, announceFailure)
        }
      />
      {editing && <UserDialog user={editing} onClose={() => setEditing(undefined)} />}
    </>
  );
}
