import { mutation, query, router } from "../platform";
import { listConflicts, readConflict } from "./read-conflicts";
import { reopenConflict, settleConflict } from "./settle";

export const conflictsRouter = router({
  list: query(listConflicts),
  read: query(readConflict),
  settle: mutation(settleConflict),
  reopen: mutation(reopenConflict),
});
