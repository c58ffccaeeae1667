CREATE TABLE public.accounts (
    id text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    plan text NOT NULL,
    quota integer,
    rate integer,
    created_at bigint NOT NULL,
    stripe_customer text COLLATE pg_catalog."C",
    subscription text COLLATE pg_catalog."C",
    subscription_status text,
    paid_plan text,
    period_start bigint,
    period_end bigint,
    readings_begun integer DEFAULT 0 NOT NULL,
    reading_applied integer DEFAULT 0 NOT NULL
);
CREATE TABLE public.answers (
    key text NOT NULL COLLATE pg_catalog."C",
    subject text NOT NULL COLLATE pg_catalog."C",
    account text COLLATE pg_catalog."C",
    observed_at bigint NOT NULL,
    body text NOT NULL
);
CREATE TABLE public.api_keys (
    id text NOT NULL COLLATE pg_catalog."C",
    account text NOT NULL COLLATE pg_catalog."C",
    environment text NOT NULL,
    hash text NOT NULL COLLATE pg_catalog."C",
    hint text NOT NULL,
    label text,
    origins text,
    scope text NOT NULL,
    created_at bigint NOT NULL,
    last_used_at bigint,
    revoked_at bigint
);
CREATE TABLE public.batch_results (
    batch text NOT NULL COLLATE pg_catalog."C",
    "position" integer NOT NULL,
    verification text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.batches (
    id text NOT NULL COLLATE pg_catalog."C",
    account text NOT NULL COLLATE pg_catalog."C",
    environment text NOT NULL,
    status text NOT NULL,
    total integer NOT NULL,
    done integer NOT NULL,
    idempotency_key text COLLATE pg_catalog."C",
    items_hash text NOT NULL,
    created_at bigint NOT NULL,
    finished_at bigint
);
CREATE TABLE public.blob_subjects (
    subject text NOT NULL COLLATE pg_catalog."C",
    hash text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.blobs (
    hash text NOT NULL COLLATE pg_catalog."C",
    kind text NOT NULL,
    account text COLLATE pg_catalog."C",
    body text NOT NULL,
    used_at bigint NOT NULL,
    erased_at bigint
);
CREATE TABLE public.deliveries (
    id text NOT NULL COLLATE pg_catalog."C",
    account text NOT NULL COLLATE pg_catalog."C",
    environment text NOT NULL,
    webhook text NOT NULL COLLATE pg_catalog."C",
    event text NOT NULL,
    payload text NOT NULL COLLATE pg_catalog."C",
    status text NOT NULL,
    attempts integer NOT NULL,
    last_status_code integer,
    last_error text,
    created_at bigint NOT NULL,
    last_attempt_at bigint
);
CREATE TABLE public.jobs (
    id text NOT NULL COLLATE pg_catalog."C",
    account text NOT NULL COLLATE pg_catalog."C",
    environment text NOT NULL,
    kind text NOT NULL,
    lane text NOT NULL COLLATE pg_catalog."C",
    parent text NOT NULL COLLATE pg_catalog."C",
    run_at bigint NOT NULL,
    lease text COLLATE pg_catalog."C",
    faults integer NOT NULL,
    payload text NOT NULL
);
CREATE TABLE public.key_origins (
    origin text NOT NULL COLLATE pg_catalog."C",
    api_key text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.kysely_migration (
    name character varying(255) NOT NULL,
    "timestamp" character varying(255) NOT NULL
);
CREATE TABLE public.kysely_migration_lock (
    id character varying(255) NOT NULL,
    is_locked integer DEFAULT 0 NOT NULL
);
CREATE TABLE public.resolutions (
    id text NOT NULL COLLATE pg_catalog."C",
    account text NOT NULL COLLATE pg_catalog."C",
    environment text NOT NULL,
    resolved_at bigint NOT NULL,
    report text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.secrets (
    name text NOT NULL COLLATE pg_catalog."C",
    value text NOT NULL
);
CREATE TABLE public.uploads (
    batch text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL,
    notes text NOT NULL,
    sheet text NOT NULL
);
CREATE TABLE public.usage_days (
    account text NOT NULL COLLATE pg_catalog."C",
    period text NOT NULL COLLATE pg_catalog."C",
    billable integer NOT NULL,
    test integer NOT NULL
);
CREATE TABLE public.usage_months (
    account text NOT NULL COLLATE pg_catalog."C",
    period text NOT NULL COLLATE pg_catalog."C",
    billable integer NOT NULL,
    test integer NOT NULL
);
CREATE TABLE public.user_credentials (
    id text NOT NULL COLLATE pg_catalog."C",
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    user_id text NOT NULL COLLATE pg_catalog."C",
    provider_id text NOT NULL,
    account_id text NOT NULL,
    password text,
    scope text,
    access_token text,
    refresh_token text,
    id_token text,
    access_token_expires_at timestamp with time zone,
    refresh_token_expires_at timestamp with time zone
);
CREATE TABLE public.user_sessions (
    id text NOT NULL COLLATE pg_catalog."C",
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    user_id text NOT NULL COLLATE pg_catalog."C",
    token text NOT NULL COLLATE pg_catalog."C",
    expires_at timestamp with time zone NOT NULL,
    ip_address text,
    user_agent text
);
CREATE TABLE public.user_tokens (
    id text NOT NULL COLLATE pg_catalog."C",
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    identifier text NOT NULL COLLATE pg_catalog."C",
    value text NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE public.users (
    id text NOT NULL COLLATE pg_catalog."C",
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    email text NOT NULL COLLATE pg_catalog."C",
    email_verified boolean NOT NULL,
    name text NOT NULL,
    image text,
    account text NOT NULL COLLATE pg_catalog."C",
    admin boolean NOT NULL
);
CREATE TABLE public.verifications (
    id text NOT NULL COLLATE pg_catalog."C",
    account text NOT NULL COLLATE pg_catalog."C",
    environment text NOT NULL,
    checked_at bigint NOT NULL,
    value text NOT NULL COLLATE pg_catalog."C",
    reference text COLLATE pg_catalog."C",
    verdict text NOT NULL,
    report text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.watches (
    id text NOT NULL COLLATE pg_catalog."C",
    account text NOT NULL COLLATE pg_catalog."C",
    environment text NOT NULL,
    type text NOT NULL,
    value text NOT NULL,
    reference text,
    interval_seconds integer NOT NULL,
    next_check_at bigint NOT NULL,
    latest text COLLATE pg_catalog."C",
    known text NOT NULL
);
CREATE TABLE public.webhooks (
    id text NOT NULL COLLATE pg_catalog."C",
    account text NOT NULL COLLATE pg_catalog."C",
    environment text NOT NULL,
    url text NOT NULL,
    events text,
    enabled integer NOT NULL,
    secret text NOT NULL,
    previous_secret text,
    previous_until bigint
);
ALTER TABLE ONLY public.accounts
    ADD CONSTRAINT accounts_name_key UNIQUE (name);
ALTER TABLE ONLY public.accounts
    ADD CONSTRAINT accounts_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.accounts
    ADD CONSTRAINT accounts_stripe_customer_key UNIQUE (stripe_customer);
ALTER TABLE ONLY public.answers
    ADD CONSTRAINT answers_pkey PRIMARY KEY (key);
ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT api_keys_hash_key UNIQUE (hash);
ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT api_keys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.batch_results
    ADD CONSTRAINT batch_results_pkey PRIMARY KEY (batch, "position");
ALTER TABLE ONLY public.batches
    ADD CONSTRAINT batches_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.blob_subjects
    ADD CONSTRAINT blob_subjects_pkey PRIMARY KEY (subject, hash);
ALTER TABLE ONLY public.blobs
    ADD CONSTRAINT blobs_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.deliveries
    ADD CONSTRAINT deliveries_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT jobs_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.key_origins
    ADD CONSTRAINT key_origins_pkey PRIMARY KEY (origin, api_key);
ALTER TABLE ONLY public.kysely_migration_lock
    ADD CONSTRAINT kysely_migration_lock_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.kysely_migration
    ADD CONSTRAINT kysely_migration_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.resolutions
    ADD CONSTRAINT resolutions_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.secrets
    ADD CONSTRAINT secrets_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.uploads
    ADD CONSTRAINT uploads_pkey PRIMARY KEY (batch);
ALTER TABLE ONLY public.usage_days
    ADD CONSTRAINT usage_days_pkey PRIMARY KEY (account, period);
ALTER TABLE ONLY public.usage_months
    ADD CONSTRAINT usage_months_pkey PRIMARY KEY (account, period);
ALTER TABLE ONLY public.user_credentials
    ADD CONSTRAINT user_credentials_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.user_sessions
    ADD CONSTRAINT user_sessions_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.user_sessions
    ADD CONSTRAINT user_sessions_token_key UNIQUE (token);
ALTER TABLE ONLY public.user_tokens
    ADD CONSTRAINT user_tokens_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_email_key UNIQUE (email);
ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.verifications
    ADD CONSTRAINT verifications_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.watches
    ADD CONSTRAINT watches_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.webhooks
    ADD CONSTRAINT webhooks_pkey PRIMARY KEY (id);
CREATE INDEX answers_by_subject ON public.answers USING btree (subject);
CREATE INDEX api_keys_by_account ON public.api_keys USING btree (account, id);
CREATE INDEX batches_by_account ON public.batches USING btree (account, environment, id);
CREATE UNIQUE INDEX batches_by_key ON public.batches USING btree (account, environment, idempotency_key);
CREATE INDEX deliveries_by_webhook ON public.deliveries USING btree (webhook, id);
CREATE INDEX jobs_by_lane ON public.jobs USING btree (lane, run_at);
CREATE INDEX jobs_by_parent ON public.jobs USING btree (parent);
CREATE INDEX jobs_due ON public.jobs USING btree (run_at);
CREATE INDEX jobs_leased ON public.jobs USING btree (lane, run_at) WHERE (lease IS NOT NULL);
CREATE INDEX user_credentials_by_user ON public.user_credentials USING btree (user_id);
CREATE INDEX user_sessions_by_user ON public.user_sessions USING btree (user_id);
CREATE INDEX user_tokens_by_identifier ON public.user_tokens USING btree (identifier);
CREATE INDEX users_by_account ON public.users USING btree (account);
CREATE INDEX verifications_by_account ON public.verifications USING btree (account, environment, id);
CREATE INDEX verifications_by_reference ON public.verifications USING btree (account, environment, reference, id) WHERE (reference IS NOT NULL);
CREATE INDEX verifications_by_value ON public.verifications USING btree (account, environment, value, id);
CREATE INDEX watches_by_account ON public.watches USING btree (account, environment, id);
CREATE INDEX webhooks_by_account ON public.webhooks USING btree (account, environment, id);
ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT api_keys_account_fkey FOREIGN KEY (account) REFERENCES public.accounts(id);
ALTER TABLE ONLY public.batch_results
    ADD CONSTRAINT batch_results_batch_fkey FOREIGN KEY (batch) REFERENCES public.batches(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.deliveries
    ADD CONSTRAINT deliveries_webhook_fkey FOREIGN KEY (webhook) REFERENCES public.webhooks(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.uploads
    ADD CONSTRAINT uploads_batch_fkey FOREIGN KEY (batch) REFERENCES public.batches(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.user_credentials
    ADD CONSTRAINT user_credentials_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.user_sessions
    ADD CONSTRAINT user_sessions_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_account_fkey FOREIGN KEY (account) REFERENCES public.accounts(id);
