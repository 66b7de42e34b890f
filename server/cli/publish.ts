import { statSync } from 'node:fs';
import { copyFile } from 'node:fs/promises';
import { basename } from 'node:path';
import type { Command } from 'commander';
import { publishRelease } from '#platform/releases/publish-release.ts';
import { uploadFile } from '#platform/releases/uploads.ts';
import { newId } from '#shared/ids.ts';
import { refuse } from '#shared/refusal.ts';
import { t } from '#shared/texts/index.ts';
import { asOperator } from './operator.ts';
import { dataOption } from './options.ts';

export function addPublishCommand(program: Command): void {
  program
    .command('publish')
    .description(t('command.publish'))
    .argument('<files...>', t('command.argument.installers'))
    .addOption(dataOption())
    .action((files: string[], { data }: { data: string }) =>
      asOperator(data, async (operator) => {
        for (const file of files) {
          const source = statSync(file, { throwIfNoEntry: false });
          if (!source?.isFile()) throw refuse('release.no-file', { file });
          const publication = { uploadId: newId(), fileName: basename(file), size: source.size };
          await copyFile(file, await uploadFile(operator.platform, publication.uploadId));
          console.log(t('command.published', await publishRelease(operator, publication)));
        }
      }),
    );
}
