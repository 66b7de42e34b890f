import type { Platform } from '#platform/platform.ts';
import type { Caller, UseCase } from '#platform/work.ts';
import type { Day } from '#shared/dates.ts';
import type { Money } from '#shared/money.ts';
import type { Random } from '#shared/random.ts';
import type { DemoLogin } from './staff.ts';

/** What each module's part of the demo works with. Everything is made by the real use cases. */
export interface Demo {
  platform: Platform;
  random: Random;
  students: number;
  /** The real date, and the first day of the term that is running, eight weeks before it. */
  today: Day;
  termStart: Day;
  /** Moves the clock to a day and a local hour. */
  moveTo(day: Day, hour?: number): void;
  caller(login: DemoLogin): Caller;
  /** Runs a use case in one transaction as that member of staff. */
  as<Result>(login: DemoLogin, useCase: UseCase<Result>): Promise<Result>;
  shillings(whole: number): Money;
}
