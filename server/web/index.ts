export { authOptions, currentSession } from "./auth";
export {
  forPage,
  knownOnIn,
  oneOf,
  pageContext,
  pageIn,
  type PageProps,
  pageSession,
  type Query,
  queryOf,
} from "./pages";
export { downloadResponse, isCrossSite, requestContext, signedInRoute } from "./routes";
export { webRuntime } from "./runtime";
