import { error, warning } from "./edit";

/** The Campus-Based Common Record's own edits. It shares the rest with the Common Record. */
export const WORK_STUDY_EDITS = {
  "cod-001": error("A Campus-Based document's ID does not end in its sender's routing ID."),
  "cod-014": error("The citizenship given with work-study earnings is neither 1 nor 2."),
  "cod-020": error("A student in a Campus-Based document has neither a first nor a last name."),
  "cod-034": error("A Campus-Based document's attended school is not its reporting school."),
  "cod-100": error("A Campus-Based document reports for another of this installation's schools."),
  "cod-218": error("A Campus-Based document does not name its software provider and version."),
  "cod-300": error(
    "A student's work-study is reported both for a whole calendar year and by award year within it.",
  ),
  "cod-301": error("Work-study earnings are reported after their calendar year's deadline."),
  "cod-994": error("A required element of a Campus-Based document is empty."),
  "cod-998": error("An SSN or an email address in a Campus-Based document is not in the right form."),
  "local-isir-unchecked": warning(
    "The school has loaded no ISIRs for the year of some work-study, so its transaction cannot be checked.",
  ),
  "local-name-signs": warning("A name has a character that the Campus-Based layout does not list."),
  "local-no-address": warning("No ISIR gives a complete address for a student with work-study."),
  "local-old-earnings": error("A Campus-Based document was made before the earnings on file were given."),
  "local-unknown-earnings": error("A Campus-Based response gives earnings that match no record."),
  "local-earnings-rejected": warning("A Campus-Based response gives an edit. It is kept on the record."),
  "local-earnings-differ": warning("A Campus-Based response gives other figures than the school's."),
  "local-second-earnings": error(
    "A student has two work-study records for the same calendar year and award year.",
  ),
};
