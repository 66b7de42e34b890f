import { Anchor, Drawer, Typography } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import Markdown from 'react-markdown';
import remarkGfm from 'remark-gfm';
import type { DialogProps } from '#kit/form.tsx';
import { t } from '#shared/texts/index.ts';

const pages = import.meta.glob<string>('../../docs/*.md', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** The manual's pages, bundled so that help works without the server. */
export default function Help({ page, onClose }: DialogProps & { page: string }): ReactNode {
  const [file, setFile] = useState(`${page}.md`);
  return (
    <Drawer
      opened
      onClose={onClose}
      position="right"
      size="lg"
      title={t('shell.help')}
      closeButtonProps={{ 'aria-label': t('word.close') }}
    >
      <Typography fz="sm" key={file}>
        <Markdown
          remarkPlugins={[remarkGfm]}
          disallowedElements={['img']}
          components={{
            h1: 'h2',
            h2: 'h3',
            h3: 'h4',
            a({ href = '', children }) {
              const [target = ''] = href.split('#');
              return `../../docs/${target}` in pages ? (
                <Anchor component="button" inherit onClick={() => setFile(target)}>
                  {children}
                </Anchor>
              ) : (
                children
              );
            },
          }}
        >
          {pages[`../../docs/${file}`]}
        </Markdown>
      </Typography>
    </Drawer>
  );
}
