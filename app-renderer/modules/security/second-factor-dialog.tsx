import { Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { server, type Outputs } from '#kit/api.ts';
import { FormDialog, type DialogProps } from '#kit/form.tsx';
import { FlagField, PasswordField, TextField } from '#kit/inputs.tsx';
import { announce } from '#kit/notices.ts';
import { useSession } from '#kit/session.ts';
import { required, useForm } from '#kit/use-form.ts';
import { t } from '#shared/texts/index.ts';
import { AuthenticatorOffer } from './authenticator-offer.tsx';
import { RecoveryCodesDialog } from './recovery-codes-dialog.tsx';

type Offer = Outputs['access']['beginSecondFactor'];

/** The user's own second factor: to set it up, move it to a new phone or turn it off. */
export function SecondFactorDialog({ onClose }: DialogProps): ReactNode {
  const [offer, setOffer] = useState<Offer>();
  const [codes, setCodes] = useState<string[]>();
  if (codes) return <RecoveryCodesDialog codes={codes} onClose={onClose} />;
  if (offer) return <ScanDialog offer={offer} onConfirmed={setCodes} onClose={onClose} />;
  return <ProofDialog onOffer={setOffer} onClose={onClose} />;
}

function ProofDialog({
  onOffer,
  onClose,
}: DialogProps & { onOffer(offer: Offer): void }): ReactNode {
  const isOn = useSession().user.rules?.hasSecondFactor;
  const form = useForm({
    initial: { current: '', code: '', turnOff: false },
    async submit({ turnOff, ...proof }) {
      required(proof.current || null, 'current');
      if (isOn) required(proof.code || null, 'code');
      if (!turnOff) return onOffer(await server.access.beginSecondFactor.mutate(proof));
      await server.access.removeSecondFactor.mutate(proof);
      announce(t('factor.turned-off'));
      onClose();
    },
  });
  const { turnOff } = form.values;
  return (
    <FormDialog
      form={form}
      title={t('factor.title')}
      submitLabel={t(turnOff ? 'factor.turn-off' : isOn ? 'factor.new-phone' : 'factor.set-up')}
      dangerous={turnOff}
      onClose={onClose}
    >
      <Text size="sm">{t(isOn ? 'factor.about-change' : 'factor.about')}</Text>
      <PasswordField
        label={t('shell.current-password')}
        data-autofocus
        autoComplete="current-password"
        {...form.field('current')}
      />
      {isOn && (
        <>
          <TextField
            label={t('factor.code')}
            description={t('access.code-needed')}
            {...form.field('code')}
          />
          <FlagField label={t('factor.turn-off')} {...form.field('turnOff')} />
        </>
      )}
    </FormDialog>
  );
}

function ScanDialog({
  offer,
  onConfirmed,
  onClose,
}: DialogProps & { offer: Offer; onConfirmed(recoveryCodes: string[]): void }): ReactNode {
  const form = useForm({
    initial: { code: '' },
    submit: (values) =>
      server.access.confirmSecondFactor.mutate({ ...values, secret: offer.secret }),
    onDone: ({ recoveryCodes }) => onConfirmed(recoveryCodes),
  });
  return (
    <FormDialog
      form={form}
      title={t('factor.title')}
      submitLabel={t('factor.go-on')}
      onClose={onClose}
    >
      <AuthenticatorOffer {...offer} />
      <TextField
        label={t('factor.code')}
        data-autofocus
        autoComplete="one-time-code"
        {...form.field('code')}
      />
    </FormDialog>
  );
}
