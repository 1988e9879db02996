import { initTRPC, TRPCError, type TRPCMutationProcedure, type TRPCQueryProcedure } from "@trpc/server";
import type { Action, Context } from "./action";
import { logFault } from "./faults";
import { isRefusal, type RefusalDetail, type RefusalKind } from "./refusal";
import type { Runtime } from "./runtime";

export interface RequestContext {
  runtime: Runtime;
  /** The signed-in user's context. It throws a refusal when there is none. */
  signedIn: (options?: { beforeAcknowledgment: boolean }) => Promise<Context>;
}

const CODES = {
  "signed-out": "UNAUTHORIZED",
  forbidden: "FORBIDDEN",
  "not-found": "NOT_FOUND",
  invalid: "BAD_REQUEST",
  stale: "CONFLICT",
} as const satisfies Record<RefusalKind, string>;

const t = initTRPC.context<RequestContext>().create({
  isDev: false,
  errorFormatter: ({ shape, error }) => {
    const refusal: RefusalDetail | null = isRefusal(error.cause) ? error.cause.detail : null;
    // A parser's message can quote the request, which may hold an SSN.
    const message = error.cause instanceof SyntaxError ? "The request is not valid JSON." : shape.message;
    return { ...shape, message, data: { ...shape.data, refusal } };
  },
});

export const router = t.router;

/** The one place where refusals become tRPC errors. A fault is logged and its words are kept back. */
async function translated<T>(path: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (isRefusal(error))
      throw new TRPCError({ code: CODES[error.kind], message: error.message, cause: error });
    logFault(path, error);
    throw new TRPCError({
      code: "INTERNAL_SERVER_ERROR",
      message: "Something went wrong, and nothing was saved. Try again.",
    });
  }
}

type Shape<Input, Output> = { input: Input; output: Output; meta: object };
type Call = { ctx: RequestContext; input: unknown; path: string };

/** Actions parse their own input, so a procedure only lends it a type. */
const procedure = t.procedure.input((input: unknown) => input);

function resolver<C, Input, Output>(
  run: Action<C, Input, Output>,
  contextOf: (request: RequestContext) => C | Promise<C>,
): (call: Call) => Promise<Output> {
  return ({ ctx, input, path }) => translated(path, async () => run(await contextOf(ctx), input as Input));
}

export function query<Input, Output>(
  run: Action<Context, Input, Output>,
): TRPCQueryProcedure<Shape<Input, Output>> {
  return procedure.query(resolver(run, (request) => request.signedIn())) as TRPCQueryProcedure<
    Shape<Input, Output>
  >;
}

export function mutation<Input, Output>(
  run: Action<Context, Input, Output>,
  options?: { beforeAcknowledgment: boolean },
): TRPCMutationProcedure<Shape<Input, Output>> {
  const resolve = resolver(run, (request) => request.signedIn(options));
  return procedure.mutation(resolve) as TRPCMutationProcedure<Shape<Input, Output>>;
}

/** For the holder of a one-time link, who is not signed in. */
export function linkMutation<Input, Output>(
  run: Action<Runtime, Input, Output>,
): TRPCMutationProcedure<Shape<Input, Output>> {
  return procedure.mutation(resolver(run, (request) => request.runtime)) as TRPCMutationProcedure<
    Shape<Input, Output>
  >;
}
