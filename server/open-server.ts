import { closePlatform, openPlatform, type PlatformOptions } from '#platform/open-platform.ts';
import { startHousekeeping } from '#platform/housekeeping.ts';
import { listen, type Listening } from '#platform/http/server.ts';
import type { Platform } from '#platform/platform.ts';
import { appRouter, modules } from './modules/registry.ts';

export function openInstitution(
  dataFolder: string,
  options: Omit<PlatformOptions, 'dataFolder' | 'modules'> = {},
): Promise<Platform> {
  return openPlatform({ ...options, dataFolder, modules });
}

export type Server = Listening & { platform: Platform };

/** Runs the server: HTTP, worker threads and housekeeping. */
export async function startServer(
  dataFolder: string,
  at: { host: string; port: number },
): Promise<Server> {
  const workerEntry = new URL(
    import.meta.url.endsWith('.ts') ? 'worker.ts' : 'worker.js',
    import.meta.url,
  );
  const platform = await openInstitution(dataFolder, { workerEntry });
  const http = await listen(platform, appRouter, at).catch(async (error: unknown) => {
    await closePlatform(platform);
    throw error;
  });
  const stopHousekeeping = startHousekeeping(platform);
  return {
    platform,
    url: http.url,
    async close() {
      await http.close();
      await platform.tasks.close();
      await stopHousekeeping();
      await closePlatform(platform);
    },
  };
}
