CREATE TRIGGER timeline_events_no_update BEFORE UPDATE ON timeline_events
BEGIN SELECT RAISE(ABORT, 'timeline_events is immutable'); END;
CREATE TRIGGER timeline_events_no_delete BEFORE DELETE ON timeline_events
BEGIN SELECT RAISE(ABORT, 'timeline_events is immutable'); END;
CREATE TRIGGER timeline_events_no_replace BEFORE INSERT ON timeline_events WHEN EXISTS (SELECT 1 FROM timeline_events WHERE id = NEW.id)
BEGIN SELECT RAISE(ABORT, 'timeline_events is immutable'); END;

CREATE TRIGGER status_updates_no_update BEFORE UPDATE ON status_updates
BEGIN SELECT RAISE(ABORT, 'status_updates is immutable'); END;
CREATE TRIGGER status_updates_no_delete BEFORE DELETE ON status_updates
BEGIN SELECT RAISE(ABORT, 'status_updates is immutable'); END;
CREATE TRIGGER status_updates_no_replace BEFORE INSERT ON status_updates WHEN EXISTS (SELECT 1 FROM status_updates WHERE id = NEW.id)
BEGIN SELECT RAISE(ABORT, 'status_updates is immutable'); END;

CREATE TRIGGER milestones_no_update BEFORE UPDATE ON milestones
BEGIN SELECT RAISE(ABORT, 'milestones is immutable'); END;
CREATE TRIGGER milestones_no_delete BEFORE DELETE ON milestones
BEGIN SELECT RAISE(ABORT, 'milestones is immutable'); END;
CREATE TRIGGER milestones_no_replace BEFORE INSERT ON milestones WHEN EXISTS (SELECT 1 FROM milestones WHERE id = NEW.id)
BEGIN SELECT RAISE(ABORT, 'milestones is immutable'); END;

CREATE TRIGGER hypotheses_no_delete BEFORE DELETE ON hypotheses
BEGIN SELECT RAISE(ABORT, 'hypotheses are never deleted'); END;
