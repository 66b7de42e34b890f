import { Center, Image } from '@mantine/core';
import { IconUser } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { readUpload } from '#kit/files.tsx';
import type { Upload } from '#shared/schemas.ts';
import { t } from '#shared/texts/index.ts';

const MAX_PHOTO_MEGABYTES = 5;
const SIZE = { w: 90, h: 114 };

export const PHOTO_TYPES = 'image/jpeg,image/png';

export function readPhoto(file: File): Promise<Upload> {
  return readUpload(file, MAX_PHOTO_MEGABYTES, 'photo');
}

/** Cropped as the ID card crops it. */
export function Photo({ url, name }: { url: string | null; name: string }): ReactNode {
  return url ? (
    <Image {...SIZE} src={url} alt={t('people.photo-of', { name })} radius="sm" flex="none" />
  ) : (
    <Center {...SIZE} bg="gray.1" c="gray.5" bdrs="sm" flex="none">
      <IconUser size={44} stroke={1.25} />
    </Center>
  );
}
