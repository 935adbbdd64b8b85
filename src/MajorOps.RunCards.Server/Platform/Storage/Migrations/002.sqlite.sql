CREATE TRIGGER posture_lines_no_update BEFORE UPDATE ON posture_lines
BEGIN SELECT RAISE(ABORT, 'posture_lines is immutable'); END;

CREATE TRIGGER posture_lines_no_delete BEFORE DELETE ON posture_lines
BEGIN SELECT RAISE(ABORT, 'posture_lines is immutable'); END;

-- INSERT OR REPLACE deletes without firing the trigger above.
CREATE TRIGGER posture_lines_no_replace BEFORE INSERT ON posture_lines
WHEN EXISTS (SELECT 1 FROM posture_lines WHERE id = NEW.id OR (incident_id = NEW.incident_id AND sequence = NEW.sequence))
BEGIN SELECT RAISE(ABORT, 'posture_lines is immutable'); END;
