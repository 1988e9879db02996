CREATE TABLE `cod_documents` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`school_id` integer NOT NULL,
	`direction` text NOT NULL,
	`kind` text NOT NULL,
	`document_id` text NOT NULL,
	`version` text NOT NULL,
	`award_year` integer,
	`file_id` integer NOT NULL,
	`created_at` text NOT NULL,
	`records` integer NOT NULL,
	`validated` integer NOT NULL,
	`received_on` text,
	`answered_on` text,
	`status` text,
	`results` text,
	`withdrawn_on` text,
	FOREIGN KEY (`school_id`) REFERENCES `schools`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`file_id`) REFERENCES `files`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `cod_documents_id` ON `cod_documents` (`school_id`,`direction`,`document_id`);--> statement-breakpoint
CREATE TABLE `cod_schemas` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`school_id` integer NOT NULL,
	`version` text NOT NULL,
	`namespace` text NOT NULL,
	`text` text NOT NULL,
	`loaded_on` text NOT NULL,
	`user_id` integer,
	`removed_on` text,
	FOREIGN KEY (`school_id`) REFERENCES `schools`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `cod_schemas_school` ON `cod_schemas` (`school_id`,`version`);