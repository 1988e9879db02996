CREATE TABLE `audit_trail` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`at` integer NOT NULL,
	`user_id` integer,
	`school_id` integer,
	`student_id` integer,
	`event` text NOT NULL,
	`detail` text NOT NULL,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`school_id`) REFERENCES `schools`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `audit_trail_school` ON `audit_trail` (`school_id`,`id`);--> statement-breakpoint
CREATE INDEX `audit_trail_student` ON `audit_trail` (`student_id`);--> statement-breakpoint
CREATE TABLE `installation` (
	`name` text PRIMARY KEY NOT NULL,
	`value` text NOT NULL
);
--> statement-breakpoint
CREATE TABLE `invitations` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`token_hash` text NOT NULL,
	`school_id` integer,
	`email` text,
	`role` text,
	`student_id` integer,
	`created_at` integer NOT NULL,
	`expires_at` integer NOT NULL,
	`closed_at` integer,
	FOREIGN KEY (`school_id`) REFERENCES `schools`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `invitations_token` ON `invitations` (`token_hash`);--> statement-breakpoint
CREATE TABLE `memberships` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`user_id` integer NOT NULL,
	`school_id` integer NOT NULL,
	`roles` text NOT NULL,
	`student_id` integer,
	`disabled` integer NOT NULL,
	`version` integer NOT NULL,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`school_id`) REFERENCES `schools`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `memberships_user` ON `memberships` (`user_id`,`school_id`);--> statement-breakpoint
CREATE INDEX `memberships_school` ON `memberships` (`school_id`);--> statement-breakpoint
CREATE TABLE `schools` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`opeid` text NOT NULL,
	`name` text NOT NULL,
	`routing_id` text,
	`loan_code` text,
	`created_at` integer NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX `schools_opeid` ON `schools` (`opeid`);--> statement-breakpoint
CREATE TABLE `sessions` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`token_hash` text NOT NULL,
	`user_id` integer NOT NULL,
	`school_id` integer,
	`award_year` integer,
	`started_at` integer NOT NULL,
	`seen_at` integer NOT NULL,
	`acknowledged_at` integer,
	`ended_at` integer,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`school_id`) REFERENCES `schools`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `sessions_token` ON `sessions` (`token_hash`);--> statement-breakpoint
CREATE INDEX `sessions_user` ON `sessions` (`user_id`);--> statement-breakpoint
CREATE TABLE `transfer_profiles` (
	`school_id` integer PRIMARY KEY NOT NULL,
	`contact_email` text NOT NULL,
	`format` text NOT NULL,
	FOREIGN KEY (`school_id`) REFERENCES `schools`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `users` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`email` text NOT NULL,
	`name` text NOT NULL,
	`password_hash` text,
	`failed_sign_ins` integer NOT NULL,
	`locked_until` integer,
	`last_sign_in_at` integer,
	`created_at` integer NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX `users_email` ON `users` (`email`);--> statement-breakpoint
CREATE TABLE `file_findings` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`file_id` integer NOT NULL,
	`line` integer,
	`field` text NOT NULL,
	`code` text NOT NULL,
	`severity` text NOT NULL,
	`message` text NOT NULL,
	FOREIGN KEY (`file_id`) REFERENCES `files`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `file_findings_file` ON `file_findings` (`file_id`,`severity`,`id`);--> statement-breakpoint
CREATE TABLE `file_rejects` (
	`file_id` integer NOT NULL,
	`line` integer NOT NULL,
	`sealed` text NOT NULL,
	PRIMARY KEY(`file_id`, `line`),
	FOREIGN KEY (`file_id`) REFERENCES `files`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `files` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`school_id` integer NOT NULL,
	`user_id` integer,
	`direction` text NOT NULL,
	`name` text NOT NULL,
	`kind` text,
	`state` text NOT NULL,
	`bytes` integer NOT NULL,
	`digest` text,
	`stored_as` text,
	`records` integer,
	`done_through` integer DEFAULT 0 NOT NULL,
	`accepted` integer DEFAULT 0 NOT NULL,
	`unchanged` integer DEFAULT 0 NOT NULL,
	`rejected` integer DEFAULT 0 NOT NULL,
	`new_students` integer DEFAULT 0 NOT NULL,
	`errors` integer DEFAULT 0 NOT NULL,
	`warnings` integer DEFAULT 0 NOT NULL,
	`created_at` integer NOT NULL,
	`finished_at` integer,
	FOREIGN KEY (`school_id`) REFERENCES `schools`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `files_school` ON `files` (`school_id`,`id`);--> statement-breakpoint
CREATE TABLE `grant_versions` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`student_id` integer NOT NULL,
	`reference_sealed` text,
	`source` text NOT NULL,
	`effective_on` text NOT NULL,
	`sequence` integer NOT NULL,
	`recorded_at` integer NOT NULL,
	`school_id` integer NOT NULL,
	`file_id` integer,
	`user_id` integer,
	`record_id` integer NOT NULL,
	`grant_type` text,
	`reference` text,
	`award_year` integer,
	`school_code` text,
	`scheduled` integer,
	`awarded` integer,
	`disbursed` integer,
	`last_disbursed_on` text,
	`posted_on` text,
	`percent_used` integer,
	`level_percent_used` integer,
	`transaction_number` text,
	`verification_status` text,
	`sai` integer,
	`academic_level` text,
	`grant_sequence` text,
	`additional_eligibility` integer,
	`first_pell` integer,
	`veteran_dependent` integer,
	`fallen_hero_child` integer,
	`converted_to_loan` integer,
	`converted_on` text,
	`discharge_code` text,
	`discharged` integer,
	`adjusted_disbursed` integer,
	`payment_code` text,
	`high_school_program` text,
	`cip_code` text,
	FOREIGN KEY (`student_id`) REFERENCES `students`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`school_id`) REFERENCES `schools`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`file_id`) REFERENCES `files`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`record_id`) REFERENCES `grants`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `grant_versions_student` ON `grant_versions` (`student_id`);--> statement-breakpoint
CREATE TABLE `grants` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`student_id` integer NOT NULL,
	FOREIGN KEY (`student_id`) REFERENCES `students`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `isirs` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`student_id` integer NOT NULL,
	`source` text NOT NULL,
	`effective_on` text NOT NULL,
	`sequence` integer NOT NULL,
	`recorded_at` integer NOT NULL,
	`school_id` integer NOT NULL,
	`file_id` integer,
	`user_id` integer,
	`award_year` integer NOT NULL,
	`layout` text NOT NULL,
	`fafsa_uuid` text,
	`transaction_uuid` text,
	`person_uuid` text,
	`transaction_number` integer NOT NULL,
	`digest` text NOT NULL,
	`received_on` text,
	`processed_on` text,
	`system_reason` text,
	`dependency` text,
	`grade_level` text,
	`sai` integer,
	`provisional_sai` integer,
	`pell_eligible` integer,
	`maximum_pell` text,
	`minimum_pell` text,
	`iasg` text,
	`fallen_heroes` text,
	`first_bachelors` text,
	`teacher_certification` text,
	`unsubsidized_only` text,
	`graduate_flag` text,
	`workforce_program` text,
	`professional_judgment` text,
	`dependency_override` text,
	`verification_group` text,
	`verification_selected` text,
	`needs_resolving` integer,
	`reject_codes` text,
	`comment_codes` text,
	`nslds_transaction` text,
	`nslds_result` text,
	`nslds_match` text,
	`postscreening_reasons` text,
	`changed_areas` text,
	`more_pell` integer,
	`more_loans` integer,
	`more_teach` integer,
	`first_name` text,
	`middle_name` text,
	`last_name` text,
	`suffix` text,
	`birth_date` text,
	`ssn_last4` text,
	`phone` text,
	`email` text,
	`street` text,
	`city` text,
	`state` text,
	`zip` text,
	`country` text,
	`colleges` text,
	`nslds` text NOT NULL,
	FOREIGN KEY (`student_id`) REFERENCES `students`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`school_id`) REFERENCES `schools`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`file_id`) REFERENCES `files`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `isirs_student` ON `isirs` (`student_id`);--> statement-breakpoint
CREATE INDEX `isirs_person` ON `isirs` (`person_uuid`);--> statement-breakpoint
CREATE TABLE `loan_versions` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`student_id` integer NOT NULL,
	`reference_sealed` text,
	`source` text NOT NULL,
	`effective_on` text NOT NULL,
	`sequence` integer NOT NULL,
	`recorded_at` integer NOT NULL,
	`school_id` integer NOT NULL,
	`file_id` integer,
	`user_id` integer,
	`record_id` integer NOT NULL,
	`loan_type` text,
	`reference` text,
	`school_code` text,
	`status` text,
	`status_date` text,
	`loan_date` text,
	`period_begin` text,
	`period_end` text,
	`academic_year_begin` text,
	`academic_year_end` text,
	`academic_level` text,
	`amount` integer,
	`net_amount` integer,
	`disbursed` integer,
	`last_disbursement` integer,
	`last_disbursed_on` text,
	`principal` integer,
	`principal_date` text,
	`capitalized_interest` integer,
	`extra_unsubsidized` text,
	`reaffirmed` integer,
	`statutory_rate` integer,
	`interest_rate` integer,
	`subsidy_status` text,
	`subsidy_status_date` text,
	`perkins_cancellation` text,
	`contact_type` text,
	`contact_code` text,
	`guarantor_code` text,
	`lender_code` text,
	`servicer_code` text,
	`reported_subsidized` integer,
	`reported_unsubsidized` integer,
	`reported_combined` integer,
	`reported_unallocated` integer,
	FOREIGN KEY (`student_id`) REFERENCES `students`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`school_id`) REFERENCES `schools`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`file_id`) REFERENCES `files`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`record_id`) REFERENCES `loans`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `loan_versions_student` ON `loan_versions` (`student_id`);--> statement-breakpoint
CREATE TABLE `loans` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`student_id` integer NOT NULL,
	FOREIGN KEY (`student_id`) REFERENCES `students`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `notices` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`school_id` integer NOT NULL,
	`student_id` integer NOT NULL,
	`from_school_id` integer NOT NULL,
	`message` text NOT NULL,
	`raised_at` integer NOT NULL,
	`read_at` integer,
	`read_by` integer,
	FOREIGN KEY (`school_id`) REFERENCES `schools`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`student_id`) REFERENCES `students`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`from_school_id`) REFERENCES `schools`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`read_by`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `notices_school` ON `notices` (`school_id`,`read_at`);--> statement-breakpoint
CREATE TABLE `summaries` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`student_id` integer NOT NULL,
	`source` text NOT NULL,
	`effective_on` text NOT NULL,
	`sequence` integer NOT NULL,
	`recorded_at` integer NOT NULL,
	`school_id` integer NOT NULL,
	`file_id` integer,
	`user_id` integer,
	`overpayments` text NOT NULL,
	`defaulted` integer,
	`discharge` text,
	`fraud` integer,
	`arrangements` integer,
	`bankruptcy` integer,
	`teach_converted` integer,
	`unusual_enrollment` text,
	`records_rejected` integer,
	`no_history` integer,
	`subsidized_principal` integer,
	`subsidized_pending` integer,
	`subsidized_total` integer,
	`unsubsidized_principal` integer,
	`unsubsidized_pending` integer,
	`unsubsidized_total` integer,
	`combined_principal` integer,
	`combined_pending` integer,
	`combined_total` integer,
	`unallocated_principal` integer,
	`unallocated_total` integer,
	`undergraduate_subsidized_principal` integer,
	`undergraduate_subsidized_pending` integer,
	`undergraduate_subsidized_total` integer,
	`undergraduate_unsubsidized_principal` integer,
	`undergraduate_unsubsidized_pending` integer,
	`undergraduate_unsubsidized_total` integer,
	`undergraduate_combined_principal` integer,
	`undergraduate_combined_pending` integer,
	`undergraduate_combined_total` integer,
	`undergraduate_unallocated_principal` integer,
	`undergraduate_unallocated_total` integer,
	`graduate_subsidized_principal` integer,
	`graduate_subsidized_pending` integer,
	`graduate_subsidized_total` integer,
	`graduate_unsubsidized_principal` integer,
	`graduate_unsubsidized_pending` integer,
	`graduate_unsubsidized_total` integer,
	`graduate_combined_principal` integer,
	`graduate_combined_pending` integer,
	`graduate_combined_total` integer,
	`graduate_unallocated_principal` integer,
	`graduate_unallocated_total` integer,
	`parent_plus_principal` integer,
	`parent_plus_total` integer,
	`graduate_plus_principal` integer,
	`graduate_plus_total` integer,
	`parent_plus_for_student` integer,
	`lifetime_total` integer,
	`perkins_principal` integer,
	`perkins_disbursed` integer,
	`perkins_this_year` integer,
	`teach_loan_principal` integer,
	`teach_loan_total` integer,
	`teach_undergraduate` integer,
	`teach_undergraduate_left` integer,
	`teach_graduate` integer,
	`teach_graduate_left` integer,
	`teach_undergraduate_used` integer,
	`teach_graduate_used` integer,
	`pell_used` integer,
	`iasg_used` integer,
	`pell_flag` text,
	`iasg_flag` text,
	`undergraduate_subsidized_flag` text,
	`undergraduate_combined_flag` text,
	`graduate_subsidized_flag` text,
	`graduate_combined_flag` text,
	`graduate_cap_flag` text,
	`professional_cap_flag` text,
	`parent_plus_flag` text,
	`lifetime_flag` text,
	`limit_exception` integer,
	`borrowed_since_july2026` integer,
	`usage_limit_applies` integer,
	`subsidized_usage` integer,
	`direct_note` text,
	`plus_note` text,
	`graduate_plus_note` text,
	`undergraduate_year` integer,
	`undergraduate_dependency` text,
	`graduate_year` integer,
	`graduate_dependency` text,
	FOREIGN KEY (`student_id`) REFERENCES `students`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`school_id`) REFERENCES `schools`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`file_id`) REFERENCES `files`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `summaries_student` ON `summaries` (`student_id`);--> statement-breakpoint
CREATE TABLE `jobs` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`kind` text NOT NULL,
	`subject_id` integer,
	`once_key` text NOT NULL,
	`state` text NOT NULL,
	`attempts` integer NOT NULL,
	`due_at` integer NOT NULL,
	`error` text,
	`created_at` integer NOT NULL,
	`finished_at` integer
);
--> statement-breakpoint
CREATE UNIQUE INDEX `jobs_once` ON `jobs` (`once_key`);--> statement-breakpoint
CREATE INDEX `jobs_due` ON `jobs` (`state`,`due_at`);--> statement-breakpoint
CREATE TABLE `identity_conflicts` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`earlier_id` integer NOT NULL,
	`later_id` integer NOT NULL,
	`school_id` integer NOT NULL,
	`cause` text NOT NULL,
	`state` text NOT NULL,
	`merge_id` integer,
	`reason` text,
	`raised_at` integer NOT NULL,
	`settled_at` integer,
	`settled_by` integer,
	FOREIGN KEY (`earlier_id`) REFERENCES `students`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`later_id`) REFERENCES `students`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`school_id`) REFERENCES `schools`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`merge_id`) REFERENCES `merges`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`settled_by`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `identity_conflicts_pair` ON `identity_conflicts` (`earlier_id`,`later_id`);--> statement-breakpoint
CREATE INDEX `identity_conflicts_later` ON `identity_conflicts` (`later_id`);--> statement-breakpoint
CREATE INDEX `identity_conflicts_state` ON `identity_conflicts` (`state`,`school_id`);--> statement-breakpoint
CREATE TABLE `identity_versions` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`student_id` integer NOT NULL,
	`first_name` text NOT NULL,
	`middle_name` text NOT NULL,
	`last_name` text NOT NULL,
	`suffix` text NOT NULL,
	`birth_date` text NOT NULL,
	`ssn_sealed` text NOT NULL,
	`ssn_hash` text NOT NULL,
	`ssn_last4` text NOT NULL,
	`former` integer NOT NULL,
	`reason` text,
	`source` text NOT NULL,
	`effective_on` text NOT NULL,
	`sequence` integer NOT NULL,
	`recorded_at` integer NOT NULL,
	`school_id` integer NOT NULL,
	`file_id` integer,
	`user_id` integer,
	FOREIGN KEY (`student_id`) REFERENCES `students`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`school_id`) REFERENCES `schools`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`file_id`) REFERENCES `files`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `identity_versions_student` ON `identity_versions` (`student_id`);--> statement-breakpoint
CREATE INDEX `identity_versions_ssn` ON `identity_versions` (`ssn_hash`);--> statement-breakpoint
CREATE TABLE `look_ups` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`user_id` integer NOT NULL,
	`school_id` integer NOT NULL,
	`student_id` integer NOT NULL,
	`expires_at` integer NOT NULL,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`school_id`) REFERENCES `schools`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`student_id`) REFERENCES `students`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `look_ups_user` ON `look_ups` (`user_id`,`student_id`);--> statement-breakpoint
CREATE TABLE `merges` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`kept_id` integer NOT NULL,
	`merged_id` integer NOT NULL,
	`merged_at` integer NOT NULL,
	`undone_at` integer,
	FOREIGN KEY (`kept_id`) REFERENCES `students`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`merged_id`) REFERENCES `students`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `merges_kept` ON `merges` (`kept_id`);--> statement-breakpoint
CREATE INDEX `merges_merged` ON `merges` (`merged_id`);--> statement-breakpoint
CREATE TABLE `school_students` (
	`student_id` integer NOT NULL,
	`school_id` integer NOT NULL,
	`student_number` text,
	`through_merge` integer NOT NULL,
	`linked_at` integer NOT NULL,
	`verdict` text NOT NULL,
	`lead` text,
	`combined` integer NOT NULL,
	`subsidized` integer NOT NULL,
	`pell_used` integer NOT NULL,
	`stale_on` text NOT NULL,
	PRIMARY KEY(`student_id`, `school_id`),
	FOREIGN KEY (`student_id`) REFERENCES `students`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`school_id`) REFERENCES `schools`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `school_students_number` ON `school_students` (`school_id`,`student_number`);--> statement-breakpoint
CREATE INDEX `school_students_verdict` ON `school_students` (`school_id`,`verdict`);--> statement-breakpoint
CREATE TABLE `search_terms` (
	`student_id` integer NOT NULL,
	`term` text NOT NULL,
	PRIMARY KEY(`student_id`, `term`),
	FOREIGN KEY (`student_id`) REFERENCES `students`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `search_terms_term` ON `search_terms` (`term`,`student_id`);--> statement-breakpoint
CREATE TABLE `students` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`first_name` text NOT NULL,
	`middle_name` text NOT NULL,
	`last_name` text NOT NULL,
	`suffix` text NOT NULL,
	`birth_date` text NOT NULL,
	`ssn_sealed` text NOT NULL,
	`ssn_hash` text NOT NULL,
	`ssn_last4` text NOT NULL,
	`sort_name` text NOT NULL,
	`confirmed_on` text NOT NULL,
	`merged_into` integer,
	`version` integer NOT NULL
);
--> statement-breakpoint
CREATE INDEX `students_name` ON `students` (`sort_name`,`birth_date`);--> statement-breakpoint
CREATE INDEX `students_merged` ON `students` (`merged_into`);