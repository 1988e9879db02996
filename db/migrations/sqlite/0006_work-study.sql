CREATE TABLE `work_study` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`student_id` integer NOT NULL,
	`school_id` integer NOT NULL,
	`calendar_year` integer NOT NULL,
	`award_year` integer,
	`version` integer NOT NULL,
	`earnings` integer NOT NULL,
	`transaction_number` integer NOT NULL,
	`citizenship` text,
	`state` text NOT NULL,
	FOREIGN KEY (`student_id`) REFERENCES `students`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`school_id`) REFERENCES `schools`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `work_study_student` ON `work_study` (`student_id`);--> statement-breakpoint
CREATE INDEX `work_study_school` ON `work_study` (`school_id`,`state`,`calendar_year`);--> statement-breakpoint
CREATE TABLE `work_study_trips` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`record_id` integer NOT NULL,
	`version` integer NOT NULL,
	`file_id` integer NOT NULL,
	`sent_at` integer NOT NULL,
	`ssn_sealed` text NOT NULL,
	`birth_date` text NOT NULL,
	`last_name` text NOT NULL,
	`result` text,
	`rejections` text NOT NULL,
	`answer_file_id` integer,
	`answered_at` integer,
	FOREIGN KEY (`record_id`) REFERENCES `work_study`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`file_id`) REFERENCES `files`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`answer_file_id`) REFERENCES `files`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `work_study_trips_record` ON `work_study_trips` (`record_id`);--> statement-breakpoint
CREATE INDEX `work_study_trips_file` ON `work_study_trips` (`file_id`);--> statement-breakpoint
CREATE TABLE `work_study_versions` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`record_id` integer NOT NULL,
	`version` integer NOT NULL,
	`earnings` integer NOT NULL,
	`transaction_number` integer NOT NULL,
	`citizenship` text,
	`act` text NOT NULL,
	`reason` text,
	`said_at` text NOT NULL,
	`source` text NOT NULL,
	`effective_on` text NOT NULL,
	`sequence` integer NOT NULL,
	`recorded_at` integer NOT NULL,
	`school_id` integer NOT NULL,
	`file_id` integer,
	`user_id` integer,
	FOREIGN KEY (`record_id`) REFERENCES `work_study`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`school_id`) REFERENCES `schools`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`file_id`) REFERENCES `files`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `work_study_versions_record` ON `work_study_versions` (`record_id`,`version`);