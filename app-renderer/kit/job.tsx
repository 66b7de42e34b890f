import { Button, Group, Progress, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { refuse } from '#shared/refusal.ts';
import { t } from '#shared/texts/index.ts';
import { server } from './api.ts';
import { announceFailure } from './notices.ts';
import { useFormats } from './session.ts';

const POLL_MILLISECONDS = 250;

interface Running {
  id: string;
  done: number;
  total: number;
}

export interface JobFollower {
  /** Waits for a job that a procedure started, and gives its output or throws its refusal. */
  follow<Output>(started: Promise<{ jobId: string; output?: Output }>): Promise<Output>;
  /** Render this: a bar with a Cancel button while the job runs. */
  progress: ReactNode;
}

export function useJob(): JobFollower {
  const [running, setRunning] = useState<Running>();
  return {
    progress: running && <JobProgress {...running} />,
    async follow<Output>(started: Promise<{ jobId: string }>) {
      const { jobId: id } = await started;
      try {
        for (;;) {
          const { status, problem, output, done, total } = await server.jobs.get.query({ id });
          if (problem) throw refuse(problem.id, problem.values, problem.field);
          if (status === 'done') return output as Output;
          setRunning({ id, done, total });
          await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
        }
      } finally {
        setRunning(undefined);
      }
    },
  };
}

function JobProgress({ id, done, total }: Running): ReactNode {
  const { integer } = useFormats();
  return (
    <Group wrap="nowrap" gap="sm">
      <Progress
        flex={1}
        value={total > 0 ? (100 * done) / total : 100}
        animated={total === 0}
        aria-label={t('kit.progress')}
      />
      {total > 0 && (
        <Text size="sm">{t('kit.done-of', { done: integer(done), total: integer(total) })}</Text>
      )}
      <Button
        size="xs"
        variant="default"
        onClick={() => void server.jobs.cancel.mutate({ id }).catch(announceFailure)}
      >
        {t('kit.stop')}
      </Button>
    </Group>
  );
}
