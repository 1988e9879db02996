import { mutation, query, router } from "../platform";
import { showPellListing } from "./listing";
import { writePellFile } from "./write-file";

export { pellIntake, pellReference } from "./intake";
export { type ListedRecipient, listedRecipients, showPellListing } from "./listing";
export { type Recipient, yearAsked } from "./recipients";
export { verificationStatusOf } from "./verification";
export { recentPellFiles, writePellFile, type WrittenPellFile } from "./write-file";

export const pellRouter = router({
  yearToDate: query(showPellListing),
  writeFile: mutation(writePellFile),
});
