import { Button, Group, Modal } from '@mantine/core';
import { IconDownload, IconPrinter } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { refuse } from '#shared/refusal.ts';
import type { FileContent, Upload } from '#shared/schemas.ts';
import { t } from '#shared/texts/index.ts';
import type { DialogProps } from './form.tsx';
import { announceFailure } from './notices.ts';
import { useFocusReturn } from './use-focus-return.ts';

const BYTE_ORDER_MARK = '\uFEFF';

function blobOf({ base64, type }: FileContent): Blob {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  // Without the mark, Excel reads a CSV file in the machine's code page.
  return new Blob(type === 'text/csv' ? [BYTE_ORDER_MARK, bytes] : [bytes], { type });
}

export function saveFile(file: FileContent): void {
  const href = URL.createObjectURL(blobOf(file));
  Object.assign(document.createElement('a'), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Reads a chosen file for sending. One that is too large is refused before it is read. */
export async function readUpload(
  file: File,
  maxMegabytes: number,
  field?: string,
): Promise<Upload> {
  if (file.size > maxMegabytes * 1024 * 1024)
    throw refuse('file.too-large', { name: file.name, megabytes: maxMegabytes }, field);
  const reader = new FileReader();
  await new Promise((resolve, reject) => {
    reader.addEventListener('load', resolve);
    reader.addEventListener('error', () =>
      reject(refuse('kit.unreadable-file', { name: file.name }, field)),
    );
    reader.readAsDataURL(file);
  });
  const url = reader.result as string;
  return { name: file.name, base64: url.slice(url.indexOf(',') + 1) };
}

export function PdfDialog({ file, onClose }: DialogProps & { file: FileContent }): ReactNode {
  const frame = useRef<HTMLIFrameElement>(null);
  const [url] = useState(() => URL.createObjectURL(blobOf({ ...file, type: 'application/pdf' })));
  useEffect(() => () => URL.revokeObjectURL(url), [url]);
  useFocusReturn();
  return (
    <Modal opened onClose={onClose} title={file.name} size="min(960px, 94vw)" yOffset="3vh">
      <iframe
        ref={frame}
        src={`${url}#toolbar=0&view=FitH`}
        title={file.name}
        style={{ width: '100%', height: '72vh', border: 0 }}
      />
      <Group justify="flex-end" gap="xs" mt="xs">
        <Button
          variant="default"
          leftSection={<IconDownload size={16} />}
          onClick={() => saveFile(file)}
        >
          {t('word.save')}
        </Button>
        <Button
          data-autofocus
          leftSection={<IconPrinter size={16} />}
          onClick={() => frame.current?.contentWindow?.print()}
        >
          {t('word.print')}
        </Button>
      </Group>
    </Modal>
  );
}

export interface FileOpener {
  /** Shows a PDF, and saves anything else. */
  open(fetchFile: () => Promise<FileContent>): void;
  pending: boolean;
  /** Render this. */
  dialog: ReactNode;
}

export function useFileOpener(): FileOpener {
  const [pdf, setPdf] = useState<FileContent>();
  const { mutate, isPending } = useMutation({
    mutationFn: (fetchFile: () => Promise<FileContent>) => fetchFile(),
    onSuccess: (file) => (file.type === 'application/pdf' ? setPdf(file) : saveFile(file)),
    onError: announceFailure,
  });
  return {
    open: mutate,
    pending: isPending,
    dialog: pdf && <PdfDialog file={pdf} onClose={() => setPdf(undefined)} />,
  };
}

export function PdfButton({
  label,
  pdf,
  size,
}: {
  label: string;
  pdf: () => Promise<FileContent>;
  size?: 'xs' | 'sm' | 'compact-xs';
}): ReactNode {
  const { open, pending, dialog } = useFileOpener();
  return (
    <>
      <Button
        variant="default"
        size={size}
        leftSection={<IconPrinter size={16} />}
        loading={pending}
        onClick={() => open(pdf)}
      >
        {label}
      </Button>
      {dialog}
    </>
  );
}
