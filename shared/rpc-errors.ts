import { TRPCError, type TRPCDefaultErrorShape } from '@trpc/server';
import { ZodError, type z } from 'zod';
import { Outage } from './outage.ts';
import { Refusal } from './refusal.ts';
import { isTextKey, t, type TextKey, type TextValues } from './texts/index.ts';

export interface Problem {
  id: TextKey;
  values: TextValues;
  field?: string;
}

export interface ErrorShape extends TRPCDefaultErrorShape {
  data: TRPCDefaultErrorShape['data'] & { problems: Problem[] };
}

/** Gives a refusal its HTTP status, and lets any other failure pass. */
export function asRpcError(error: TRPCError): TRPCError {
  const { cause } = error;
  if (cause instanceof Outage) return new TRPCError({ code: 'SERVICE_UNAVAILABLE', cause });
  if (!(cause instanceof Refusal)) return error;
  if (cause.id === 'access.signed-out' || cause.id === 'access.screen-locked')
    return new TRPCError({ code: 'UNAUTHORIZED', cause });
  if (cause.id === 'access.too-many-requests')
    return new TRPCError({ code: 'TOO_MANY_REQUESTS', cause });
  if (cause.id === 'access.forbidden' || cause.id === 'access.person-only')
    return new TRPCError({ code: 'FORBIDDEN', cause });
  return new TRPCError({ code: 'UNPROCESSABLE_CONTENT', cause });
}

/** The server's and the station's errors look alike, and carry no stack, SQL or path. */
export function formatRpcError({
  shape,
  error,
}: {
  shape: TRPCDefaultErrorShape;
  error: TRPCError;
}): ErrorShape {
  const problems = problemsOf(error.cause);
  if (error.code === 'INTERNAL_SERVER_ERROR') problems.push({ id: 'error.unexpected', values: {} });
  const sentences = problems.map(({ id, values, field }) =>
    error.cause instanceof ZodError && field ? `${field}: ${t(id, values)}` : t(id, values),
  );
  const { code, httpStatus, path } = shape.data;
  return {
    code: shape.code,
    message: sentences.join(' ') || shape.message,
    data: { code, httpStatus, path, problems },
  };
}

export function problemsOf(error: unknown): Problem[] {
  if (error instanceof Refusal) return [{ id: error.id, values: error.values, field: error.field }];
  if (error instanceof Outage) return [{ id: error.id, values: {} }];
  if (!(error instanceof ZodError)) return [];
  return error.issues.map((issue) => ({
    ...describeIssue(issue),
    field: issue.path.join('.') || undefined,
  }));
}

function describeIssue(issue: z.core.$ZodIssue): Problem {
  if (isTextKey(issue.message)) return { id: issue.message, values: {} };
  if (issue.code === 'invalid_type' && /received (null|undefined)$/.test(issue.message))
    return { id: 'input.required', values: {} };
  if (issue.code === 'invalid_value') return { id: 'input.choose', values: {} };
  if (issue.code === 'too_big') {
    const values = { most: Number(issue.maximum) };
    return { id: issue.origin === 'string' ? 'input.too-long' : 'input.too-large', values };
  }
  if (issue.code === 'too_small') {
    const least = Number(issue.minimum);
    if (issue.origin === 'string' || issue.origin === 'array')
      return { id: least > 1 ? 'input.too-short' : 'input.required', values: { least } };
    if (least === 0)
      return { id: issue.inclusive ? 'input.negative' : 'input.not-positive', values: {} };
    return { id: 'input.too-small', values: { least } };
  }
  return { id: 'input.invalid', values: {} };
}
