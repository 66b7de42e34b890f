import { Anchor } from '@mantine/core';
import { focusManager } from '@tanstack/react-query';
import {
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useRef,
  useState,
  type ReactNode,
} from 'react';
import { announceFailure } from '#kit/notices.ts';
import { useSession } from '#kit/session.ts';
import { useKeyboardReaders, useScans } from '#kit/use-scans.ts';
import { t } from '#shared/texts/index.ts';
import { Doorway } from './doorway.tsx';
import { lockScreen, noteLock, reportActivity, signOut } from './host.ts';
import { SignInForm } from './sign-in-form.tsx';
import { watchIdleness } from './watch-idleness.ts';

export interface LockProps {
  /** By the host's word. Once it has been true, only the password opens the screen. */
  locked: boolean;
  onUnlocked(recoveryCodes?: string[]): void;
}

/** Hides its children behind the password when the user is idle. They stay mounted, as she left them. */
export function IdleLock({
  locked,
  onUnlocked,
  children,
}: LockProps & { children: ReactNode }): ReactNode {
  const idleMinutes = useSession().user.rules?.idleMinutes ?? 0;
  const [covered, setCovered] = useState(locked);
  // A page that is loaded while locked has no work to keep, and could fetch nothing.
  const [started, setStarted] = useState(!locked);
  if (locked && !covered) setCovered(true);
  // The cover comes off once the password is given and the host's word has followed.
  const [proved, setProved] = useState(false);
  if (proved && !locked) {
    setProved(false);
    setCovered(false);
    setStarted(true);
  }

  useEffect(() => {
    if (covered || idleMinutes === 0) return undefined;
    return watchIdleness(
      idleMinutes * 60_000,
      () => void lockScreen(),
      (ago) => void reportActivity(ago),
    );
  }, [covered, idleMinutes]);

  // Typing still reaches the password's box. Dialogs listen for Escape on the window, as this does,
  // so it is added once, ahead of them all.
  const holdKey = useEffectEvent((event: KeyboardEvent) => {
    if (!covered) return;
    event.stopPropagation();
    if (event.key === 'Escape') event.stopImmediatePropagation();
    if (/^(Escape|F\d+)$/.test(event.key) || (event.key === 'Enter' && event.repeat))
      event.preventDefault();
  });
  useLayoutEffect(() => {
    const listener = (event: KeyboardEvent): void => holdKey(event);
    window.addEventListener('keydown', listener, { capture: true });
    return () => window.removeEventListener('keydown', listener, { capture: true });
  }, []);

  function unlock(recoveryCodes?: string[]): void {
    noteLock(false);
    setProved(true);
    onUnlocked(recoveryCodes);
  }

  return (
    <>
      {started ? children : <KeyboardReaders />}
      {covered && <Cover onUnlocked={unlock} />}
    </>
  );
}

/** Stands in for the frame, which tells a scanner's keys from a person's. */
function KeyboardReaders(): ReactNode {
  useKeyboardReaders();
  return null;
}

function Cover({ onUnlocked }: Pick<LockProps, 'onUnlocked'>): ReactNode {
  const { user } = useSession();
  const dialog = useRef<HTMLDialogElement>(null);
  const [focused] = useState(document.activeElement);
  // Mounted last, it takes every scan. So none reaches the till, or counts as a wrong password.
  useScans(() => {});

  useLayoutEffect(() => {
    const element = dialog.current;
    // A modal dialog makes all else inert. Hidden too, the work does not show in a print.
    element?.showModal();
    document.body.style.visibility = 'hidden';
    // Screens stop refreshing themselves, as in a tab that is out of sight.
    focusManager.setFocused(false);
    return () => {
      focusManager.setFocused(undefined);
      document.body.style.visibility = '';
      element?.close();
      // After React has put back the focus that it saw before this change.
      queueMicrotask(() => focused instanceof HTMLElement && focused.focus());
    };
  }, [focused]);

  return (
    <dialog
      ref={dialog}
      aria-label={t('lock.title')}
      onCancel={(event) => event.preventDefault()}
      style={{
        width: '100vw',
        height: '100vh',
        maxWidth: 'none',
        maxHeight: 'none',
        padding: 0,
        border: 0,
        visibility: 'visible',
      }}
    >
      <Doorway title={t('lock.title')} subtitle={t('lock.about', { name: user.name })}>
        <SignInForm unlocks={user.login} onSignedIn={onUnlocked} />
        <Anchor component="button" size="sm" onClick={() => void signOut().catch(announceFailure)}>
          {t('lock.sign-out')}
        </Anchor>
      </Doorway>
    </dialog>
  );
}
