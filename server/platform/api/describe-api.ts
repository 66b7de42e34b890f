import type { AnyRouter } from '@trpc/server';
import { z } from 'zod';
import { scopeOf, type Grants } from '#shared/access.ts';
import { t } from '#shared/texts/index.ts';
import { REQUEST_KEY_HEADER } from '#shared/workstation.ts';
import manifest from '../../../package.json' with { type: 'json' };
import type { Need } from '../access/scope.ts';
import { hooksFor, registered } from '../module.ts';
import type { Platform } from '../platform.ts';
import type { Meta } from '../rpc/procedures.ts';

declare module '../module.ts' {
  interface Hooks {
    /** The router that the server mounts, which is put together above the platform. */
    mountedRouter(): AnyRouter;
  }
}

interface Procedure {
  _def: { type: 'query' | 'mutation'; meta: Meta; inputs: [z.ZodType] };
}

const json = (schema: object): object => ({ 'application/json': { schema } });

const refusalSchema = z.object({
  error: z.object({
    message: z.string(),
    data: z.object({
      httpStatus: z.int(),
      problems: z.array(
        z.object({
          id: z.string(),
          values: z.record(z.string(), z.union([z.string(), z.number()])),
          field: z.string().optional(),
        }),
      ),
    }),
  }),
});

/** An OpenAPI 3.1 description of what a token with these grants may call. */
export function describeApi(platform: Platform, grants: Grants): object {
  const permits = (access: Meta['access']): access is Need =>
    access === 'signed-in' ||
    (access !== 'public' && access !== 'workstation' && scopeOf(grants, access) !== undefined);
  const procedures = hooksFor(platform, 'mountedRouter').flatMap((routerOf) =>
    Object.entries(routerOf()._def.procedures as Record<string, Procedure>),
  );

  const paths: Record<string, object> = {};
  for (const [name, procedure] of procedures) {
    const { access, personOnly } = procedure._def.meta;
    if (!permits(access) || personOnly) continue;
    // A generated client sends no content type without a body, and a POST must have one.
    const bare = procedure._def.type === 'query' && procedure._def.inputs[0] instanceof z.ZodVoid;
    paths[`/trpc/${name}`] = { [bare ? 'get' : 'post']: operationOf(name, access, procedure) };
  }
  for (const { url, method, access } of registered(platform, 'routes')) {
    if (!permits(access)) continue;
    const path = url.replace(/:(\w+)/g, '{$1}');
    const parameters = [...url.matchAll(/:(\w+)/g)].map(([, name]) => ({
      name,
      in: 'path',
      required: true,
      schema: { type: 'string' },
    }));
    const responses = { 200: { description: t('api.answer') } };
    paths[path] = {
      ...paths[path],
      [method.toLowerCase()]: { ...accessOf(access), parameters, responses },
    };
  }

  return {
    openapi: '3.1.0',
    info: { title: t('shell.product'), version: manifest.version },
    security: [{ token: [] }],
    paths,
    components: {
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
      responses: {
        answer: {
          description: t('api.answer'),
          content: json(schemaOf(z.object({ result: z.object({ data: z.unknown() }) }))),
        },
        refusal: { description: t('api.refusal'), content: json(schemaOf(refusalSchema)) },
      },
    },
  };
}

function operationOf(name: string, access: Need, { _def }: Procedure): object {
  const [input] = _def.inputs;
  const requestKey = { name: REQUEST_KEY_HEADER, in: 'header', schema: { type: 'string' } };
  return {
    operationId: name,
    tags: name.split('.').slice(0, 1),
    ...accessOf(access),
    'x-changes-data': _def.type === 'mutation',
    parameters: _def.type === 'mutation' ? [requestKey] : [],
    ...(input instanceof z.ZodVoid
      ? _def.type === 'mutation' && {
          requestBody: { description: t('api.empty-body'), content: { 'application/json': {} } },
        }
      : { requestBody: { required: true, content: json(schemaOf(input)) } }),
    responses: {
      200: { $ref: '#/components/responses/answer' },
      default: { $ref: '#/components/responses/refusal' },
    },
  };
}

function accessOf(access: Need): object {
  if (access === 'signed-in') return { description: t('api.needs-token'), 'x-permissions': [] };
  const permissions = [access].flat();
  const names = permissions.map((permission) => t(`permission.${permission}`)).join('; ');
  return { description: t('api.needs', { names }), 'x-permissions': permissions };
}

function schemaOf(schema: z.ZodType): object {
  const { $schema: _, ...described } = z.toJSONSchema(schema, {
    io: 'input',
    unrepresentable: 'any',
  });
  return described;
}
