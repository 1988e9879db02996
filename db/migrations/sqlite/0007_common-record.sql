CREATE TABLE `award_exchanges` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`award_id` integer NOT NULL,
	`document_id` integer,
	`at` text NOT NULL,
	`on` text NOT NULL,
	`exchange` text NOT NULL,
	`response_key` text,
	`reason` text,
	`recorded_at` integer NOT NULL,
	`user_id` integer,
	`file_id` integer,
	FOREIGN KEY (`award_id`) REFERENCES `awards`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`document_id`) REFERENCES `cod_documents`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`file_id`) REFERENCES `files`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `award_exchanges_award` ON `award_exchanges` (`award_id`);--> statement-breakpoint
CREATE INDEX `award_exchanges_document` ON `award_exchanges` (`document_id`);--> statement-breakpoint
CREATE TABLE `award_tracking` (
	`award_id` integer PRIMARY KEY NOT NULL,
	`school_id` integer NOT NULL,
	`state` text,
	`to_send` integer NOT NULL,
	`open` integer NOT NULL,
	`unreported_since` text,
	`clocks` text NOT NULL,
	`tracking` text,
	FOREIGN KEY (`award_id`) REFERENCES `awards`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`school_id`) REFERENCES `schools`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `award_tracking_state` ON `award_tracking` (`school_id`,`state`);--> statement-breakpoint
CREATE INDEX `award_tracking_open` ON `award_tracking` (`school_id`) WHERE "open";--> statement-breakpoint
CREATE INDEX `award_tracking_unreported` ON `award_tracking` (`school_id`,`unreported_since`) WHERE unreported_since is not null;--> statement-breakpoint
CREATE TABLE `particulars` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`student_id` integer NOT NULL,
	`school_id` integer NOT NULL,
	`borrower_key` text,
	`facts` text NOT NULL,
	`recorded_at` integer NOT NULL,
	`user_id` integer,
	`file_id` integer,
	FOREIGN KEY (`student_id`) REFERENCES `students`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`school_id`) REFERENCES `schools`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`file_id`) REFERENCES `files`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `particulars_student` ON `particulars` (`student_id`);--> statement-breakpoint
ALTER TABLE `schools` ADD `eligibility_code` text;--> statement-breakpoint
-- No award entered before this had been sent.
INSERT INTO award_tracking (award_id, school_id, state, to_send, "open", unreported_since, clocks)
SELECT id, school_id, 'not-sent', 1, 0,
	(SELECT min("date") FROM disbursements WHERE award_id = awards.id AND disbursements.state = 'released'), '[]'
FROM awards WHERE amount > 0 AND program NOT IN ('fseog', 'other');
