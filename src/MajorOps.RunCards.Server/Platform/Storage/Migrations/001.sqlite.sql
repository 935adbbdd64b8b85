CREATE TRIGGER runcard_versions_no_update BEFORE UPDATE ON runcard_versions
BEGIN SELECT RAISE(ABORT, 'runcard_versions is immutable'); END;

CREATE TRIGGER runcard_versions_no_delete BEFORE DELETE ON runcard_versions
BEGIN SELECT RAISE(ABORT, 'runcard_versions is immutable'); END;

-- INSERT OR REPLACE deletes without firing the trigger above.
CREATE TRIGGER runcard_versions_no_replace BEFORE INSERT ON runcard_versions
WHEN EXISTS (SELECT 1 FROM runcard_versions WHERE id = NEW.id OR (runcard_id = NEW.runcard_id AND version = NEW.version))
BEGIN SELECT RAISE(ABORT, 'runcard_versions is immutable'); END;
