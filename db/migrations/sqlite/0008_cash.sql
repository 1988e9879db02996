CREATE TABLE `cash_exceptions` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`reconciliation_id` integer NOT NULL,
	`subject` text NOT NULL,
	`cause` text NOT NULL,
	`student_id` integer,
	`facts` text NOT NULL,
	`since` text NOT NULL,
	`state` text NOT NULL,
	`note` text,
	`owner_id` integer,
	`noted_by` integer,
	`version` integer NOT NULL,
	FOREIGN KEY (`reconciliation_id`) REFERENCES `reconciliations`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`student_id`) REFERENCES `students`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`owner_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`noted_by`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `cash_exceptions_month` ON `cash_exceptions` (`reconciliation_id`,`state`,`cause`);--> statement-breakpoint
CREATE TABLE `department_summaries` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`school_id` integer NOT NULL,
	`program` text NOT NULL,
	`award_year` integer NOT NULL,
	`month` text NOT NULL,
	`figures` text,
	`recorded_at` integer NOT NULL,
	`user_id` integer,
	`file_id` integer,
	FOREIGN KEY (`school_id`) REFERENCES `schools`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`file_id`) REFERENCES `files`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `department_summaries_book` ON `department_summaries` (`school_id`,`program`,`award_year`,`month`);--> statement-breakpoint
CREATE TABLE `ledger_entries` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`school_id` integer NOT NULL,
	`program` text NOT NULL,
	`award_year` integer NOT NULL,
	`month` text NOT NULL,
	`kind` text NOT NULL,
	`debit` text NOT NULL,
	`credit` text NOT NULL,
	`amount` integer NOT NULL,
	`date` text NOT NULL,
	`reference` text,
	`reason` text,
	`reverses_id` integer,
	`student_id` integer,
	`award_id` integer,
	`award_version` integer,
	`number` integer,
	`gross` integer,
	`booked_on` text,
	`recorded_at` integer NOT NULL,
	`user_id` integer,
	`file_id` integer,
	FOREIGN KEY (`school_id`) REFERENCES `schools`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`student_id`) REFERENCES `students`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`award_id`) REFERENCES `awards`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`file_id`) REFERENCES `files`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `ledger_entries_book` ON `ledger_entries` (`school_id`,`program`,`award_year`,`month`);--> statement-breakpoint
CREATE INDEX `ledger_entries_award` ON `ledger_entries` (`award_id`);--> statement-breakpoint
CREATE UNIQUE INDEX `ledger_entries_reversal` ON `ledger_entries` (`reverses_id`) WHERE reverses_id is not null;--> statement-breakpoint
CREATE TABLE `reconciliation_lines` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`school_id` integer NOT NULL,
	`program` text NOT NULL,
	`award_year` integer NOT NULL,
	`month` text NOT NULL,
	`source` text NOT NULL,
	`kind` text NOT NULL,
	`date` text NOT NULL,
	`amount` integer NOT NULL,
	`reference` text,
	`number` integer,
	`unbooked` integer NOT NULL,
	`student_id` integer,
	`stranger` text,
	`digest` text NOT NULL,
	`withdrawn_at` integer,
	`recorded_at` integer NOT NULL,
	`user_id` integer,
	`file_id` integer,
	FOREIGN KEY (`school_id`) REFERENCES `schools`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`student_id`) REFERENCES `students`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`file_id`) REFERENCES `files`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `reconciliation_lines_book` ON `reconciliation_lines` (`school_id`,`program`,`award_year`,`source`,`month`);--> statement-breakpoint
CREATE INDEX `reconciliation_lines_digest` ON `reconciliation_lines` (`digest`);--> statement-breakpoint
CREATE TABLE `reconciliations` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`school_id` integer NOT NULL,
	`program` text NOT NULL,
	`award_year` integer NOT NULL,
	`month` text NOT NULL,
	`matched_from` text NOT NULL,
	`evidence` text NOT NULL,
	`prepared_stamp` text,
	`prepared_at` integer,
	`prepared_by` integer,
	`prepared_note` text,
	`sent_back_for` text,
	`approved_at` integer,
	`approved_by` integer,
	`approved_note` text,
	FOREIGN KEY (`school_id`) REFERENCES `schools`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`prepared_by`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`approved_by`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `reconciliations_month` ON `reconciliations` (`school_id`,`program`,`award_year`,`month`);--> statement-breakpoint
ALTER TABLE `awards` ADD `unposted` integer DEFAULT true NOT NULL;--> statement-breakpoint
CREATE INDEX `awards_unposted` ON `awards` (`school_id`) WHERE unposted;