namespace MajorOps.RunCards.Integrations.Sources;

internal enum BodyFormat
{
    Json,
    Form,
    Xml,
    Text,
}
