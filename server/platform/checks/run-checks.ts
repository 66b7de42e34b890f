import { t } from '#shared/texts/index.ts';
import type { Task } from '../jobs/task.ts';
import { registered } from '../module.ts';
import { sealChains } from '../seals/seal-chains.ts';
import { readSnapshot } from '../work.ts';

const MAX_FAULTS_LISTED = 200;

export interface CheckResult {
  name: string;
  title: string;
  faults: string[];
  /** Faults found beyond those listed. */
  more: number;
}

export const runChecks: Task<null, CheckResult[]> = {
  name: 'checks.run',
  repeatable: true,
  async run(caller) {
    await sealChains(caller.platform);
    const checks = registered(caller.platform, 'checks');
    return readSnapshot({ ...caller, scope: 'all' }, async (work) => {
      const results: CheckResult[] = [];
      for (const check of checks) {
        await caller.progress(results.length, checks.length);
        const result: CheckResult = {
          name: check.name,
          title: t(check.title),
          faults: [],
          more: 0,
        };
        for await (const fault of check.faults(work)) {
          if (result.faults.length < MAX_FAULTS_LISTED) result.faults.push(fault);
          else result.more += 1;
        }
        results.push(result);
      }
      return results;
    });
  },
};
