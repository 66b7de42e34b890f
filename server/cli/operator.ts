import { operatorOf } from '#platform/access/actors.ts';
import { closePlatform } from '#platform/open-platform.ts';
import { sealChains } from '#platform/seals/seal-chains.ts';
import type { Caller } from '#platform/work.ts';
import { openInstitution } from '../open-server.ts';

/** Opens a data folder beside any running server, acts as the operator, and seals what it wrote. */
export async function asOperator<Result>(
  dataFolder: string,
  run: (operator: Caller) => Promise<Result>,
): Promise<Result> {
  const platform = await openInstitution(dataFolder);
  try {
    const result = await run(operatorOf(platform));
    await sealChains(platform);
    return result;
  } finally {
    await closePlatform(platform);
  }
}
