import { and, eq, ne } from "drizzle-orm";
import { z } from "zod";
import { schools } from "@/db";
import { finding } from "@/rules/edits/catalogue";
import { checkSchoolCodes, SCHOOL_CODE_INPUTS } from "@/rules/edits/school";
import { action, audit, invalid, passed, typedFields } from "../platform";

/** The codes by which the Department knows the school. Awards keep the IDs that they have. */
export const saveSchoolCodes = action({
  may: "load-schemas",
  input: z.object(typedFields(SCHOOL_CODE_INPUTS)),
  run: (context, input) =>
    context.db.write(async (tx) => {
      const [{ id }, codes] = [context.school, passed(checkSchoolCodes(input))];
      await tx.lockKeys(["routing-ids"]);
      const others =
        codes.routingId && codes.routingId !== context.school.routingId
          ? await tx
              .select({ id: schools.id })
              .from(schools)
              .where(and(eq(schools.routingId, codes.routingId), ne(schools.id, id)))
          : [];
      if (others.length > 0)
        throw invalid(
          finding("local-taken", "routing_id", "Another school in this portal has that routing ID."),
        );
      await tx.update(schools).set(codes).where(eq(schools.id, id));
      await audit(tx, context, "school-codes-saved", { ...codes });
    }),
});
