CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION '% is immutable', TG_TABLE_NAME;
END
$$;

CREATE TRIGGER runcard_versions_immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON runcard_versions
FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
