import type { ReactNode } from 'react';
import { Doorway } from './doorway.tsx';
import type { Situation } from './host.ts';
import { ServerAddress } from './server-address.tsx';
import { SignInForm, type SignInFormProps } from './sign-in-form.tsx';

export function SignIn({
  situation: { institution, workstation },
  onSignedIn,
}: SignInFormProps & { situation: Situation }): ReactNode {
  return (
    <Doorway
      title={institution?.name ?? ''}
      subtitle={workstation ? `${workstation.name} · ${workstation.code}` : undefined}
    >
      <SignInForm onSignedIn={onSignedIn} />
      {workstation && <ServerAddress />}
    </Doorway>
  );
}
