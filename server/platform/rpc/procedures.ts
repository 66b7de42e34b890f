import { initTRPC, type TRPCMutationProcedure, type TRPCQueryProcedure } from '@trpc/server';
import { z } from 'zod';
import type { SignedInUser } from '#shared/access.ts';
import { refuse } from '#shared/refusal.ts';
import { asRpcError, formatRpcError } from '#shared/rpc-errors.ts';
import { idSchema } from '#shared/schemas.ts';
import type { Workstation } from '#shared/workstation.ts';
import { actorOf } from '../access/actors.ts';
import { withPermission, type Need } from '../access/scope.ts';
import { isApiToken } from '../api/token-format.ts';
import { read, transact, type Caller, type Work } from '../work.ts';
import { answerOnce } from './answer-once.ts';
import type { Context } from './context.ts';

// The tRPC instance is private to this file, so no procedure can be made without saying who may call it.
export interface Meta {
  access: Need | 'public' | 'workstation';
  /** Closed to API tokens. */
  personOnly?: boolean;
}

const trpc = initTRPC.context<Context>().meta<Meta>().create({ errorFormatter: formatRpcError });

export const { router } = trpc;
export const nothing = z.void();
export const byId = z.object({ id: idSchema });

type Types<Schema extends z.ZodType, Output> = {
  input: z.input<Schema>;
  output: Output;
  meta: Meta;
};
type Query<Schema extends z.ZodType, Output> = TRPCQueryProcedure<Types<Schema, Output>>;
type Mutation<Schema extends z.ZodType, Output> = TRPCMutationProcedure<Types<Schema, Output>>;
type Handler<Who, Schema extends z.ZodType, Output> = (
  who: Who,
  input: z.output<Schema>,
) => Promise<Output>;

interface Request {
  context: Context;
  path: string;
}

/** `admit` runs before the input is read, so that a stranger learns nothing about it. */
function procedure<Who, Schema extends z.ZodType>(
  type: 'query' | 'mutation',
  meta: Meta,
  schema: Schema,
  admit: (context: Context) => Who,
  run: (who: Who, input: z.output<Schema>, request: Request) => Promise<unknown>,
): unknown {
  const builder = trpc.procedure
    .meta(meta)
    .use(async ({ next }) => {
      const result = await next();
      if (!result.ok) throw asRpcError(result.error);
      return result;
    })
    .use(async ({ ctx, next }) => {
      // A till's deliveries are never held back, nor is signing out.
      if (meta.access !== 'workstation' && meta.access !== 'public') await ctx.limits?.request();
      return next({ ctx: { admitted: { who: admit(ctx) } } });
    })
    .input(schema as z.ZodType);
  return builder[type](({ ctx, input, path }) =>
    run(ctx.admitted.who, input as z.output<Schema>, { context: ctx, path }),
  );
}

function userWith(need: Need): (context: Context) => Caller {
  return ({ platform, user, place }) => {
    if (!user) throw refuse('access.signed-out');
    return withPermission({ platform, actor: actorOf(user, place), scope: [] }, need);
  };
}

/** Reads, outside a transaction. */
export function query<Schema extends z.ZodType, Output>(
  need: Need,
  schema: Schema,
  run: Handler<Work, Schema, Output>,
): Query<Schema, Output> {
  return procedure('query', { access: need }, schema, userWith(need), (caller, input) =>
    read(caller, (work) => run(work, input)),
  ) as Query<Schema, Output>;
}

/** Writes in one transaction, once for each request key. */
export function mutation<Schema extends z.ZodType, Output>(
  need: Need,
  schema: Schema,
  run: Handler<Work, Schema, Output>,
): Mutation<Schema, Output> {
  return procedure(
    'mutation',
    { access: need },
    schema,
    userWith(need),
    (caller, input, { context, path }) =>
      transact(caller, (work) => {
        const key = context.requestKey;
        return key
          ? answerOnce(work, { key, path, input }, () => run(work, input))
          : run(work, input);
      }),
  ) as Mutation<Schema, Output>;
}

/** A mutation that opens its own transactions or starts a job. It must be safe to repeat. */
export function action<Schema extends z.ZodType, Output>(
  need: Need,
  schema: Schema,
  run: Handler<Caller, Schema, Output>,
): Mutation<Schema, Output> {
  return procedure('mutation', { access: need }, schema, userWith(need), run) as Mutation<
    Schema,
    Output
  >;
}

export interface PersonCaller extends Caller {
  user: SignedInUser;
  /** Her session's. */
  token: string;
}

/** An action that only a person may take, and no API token: one on her own account or session. */
export function personAction<Schema extends z.ZodType, Output>(
  need: Need,
  schema: Schema,
  run: Handler<PersonCaller, Schema, Output>,
): Mutation<Schema, Output> {
  function admit(context: Context): PersonCaller {
    const caller = userWith(need)(context);
    const { user, token = '' } = context;
    if (!user || isApiToken(token)) throw refuse('access.person-only');
    return { ...caller, user, token };
  }
  const meta = { access: need, personOnly: true };
  return procedure('mutation', meta, schema, admit, run) as Mutation<Schema, Output>;
}

export function publicQuery<Schema extends z.ZodType, Output>(
  schema: Schema,
  run: Handler<Context, Schema, Output>,
): Query<Schema, Output> {
  return procedure('query', { access: 'public' }, schema, (context) => context, run) as Query<
    Schema,
    Output
  >;
}

export function publicAction<Schema extends z.ZodType, Output>(
  schema: Schema,
  run: Handler<Context, Schema, Output>,
): Mutation<Schema, Output> {
  return procedure(
    'mutation',
    { access: 'public' },
    schema,
    (context) => context,
    (context, input) =>
      // Without input there is nothing to guess at.
      context.limits && input !== undefined
        ? context.limits.guess(() => run(context, input))
        : run(context, input),
  ) as Mutation<Schema, Output>;
}

export interface WorkstationCaller extends Caller {
  workstation: Workstation;
}

/** For an enrolled workstation, whether or not anyone is signed in at it. */
export function workstationAction<Schema extends z.ZodType, Output>(
  schema: Schema,
  run: Handler<WorkstationCaller, Schema, Output>,
): Mutation<Schema, Output> {
  function admit({ platform, workstation, place }: Context): WorkstationCaller {
    if (!workstation) throw refuse('access.signed-out');
    return {
      platform,
      workstation,
      scope: 'all',
      actor: { userId: null, name: workstation.name, grants: {}, place },
    };
  }
  return procedure('mutation', { access: 'workstation' }, schema, admit, run) as Mutation<
    Schema,
    Output
  >;
}
