using MajorOps.RunCards.Text;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Options;

namespace MajorOps.RunCards.Server.Platform.Hosting;

/// <summary>
/// A wrong setting stops the start: it is never passed over. The options binder does the reading. It cannot suggest
/// the right name for a wrong one, and takes 5 to mean five days, so those are checked here first.
/// </summary>
internal sealed class SettingsCheck(
    IConfiguration configuration,
    IEnumerable<SettingsSection> sections,
    IStartupValidator validator
)
{
    private static readonly string[] FrameworkSections = ["Logging", "Kestrel"];

    public void ThrowIfWrong()
    {
        RefuseMisspeltSections();
        foreach (var section in sections)
            RefuseUnknown(configuration.GetSection(section.Name), section.Type);

        try
        {
            validator.Validate();
        }
        catch (OptionsValidationException wrong)
        {
            throw new UsageException(wrong.Message);
        }
        catch (AggregateException several)
        {
            throw new UsageException(several.InnerExceptions[0].Message);
        }
        catch (InvalidOperationException unreadable)
        {
            throw new UsageException($"A setting has a wrong value. {unreadable.Message}");
        }
    }

    /// <summary>Throws for a setting that the type lacks, and for a duration or a choice that is misspelt.</summary>
    public static void RefuseUnknown(IConfigurationSection section, Type type)
    {
        var properties = type.GetProperties()
            .Where(property => !property.GetMethod!.IsStatic)
            .ToDictionary(property => property.Name, StringComparer.OrdinalIgnoreCase);

        foreach (var setting in section.GetChildren())
        {
            if (!properties.TryGetValue(setting.Key, out var property))
            {
                var advice = Suggestion.DidYouMean(setting.Key, properties.Keys);
                throw new UsageException($"There is no setting {setting.Path}.{advice}");
            }

            if (property.PropertyType == typeof(TimeSpan))
                CheckDuration(setting);

            var valueType = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
            if (valueType.IsEnum)
                CheckChoice(setting, Enum.GetNames(valueType));
        }
    }

    // .NET reads a bare number as days, and 24:00:00 as 24 of them.
    private static void CheckDuration(IConfigurationSection setting)
    {
        var text = setting.Value?.Trim() ?? "";
        var isNegative = text.StartsWith('-');
        var isBareNumber = !text.Contains(':');
        var hasTooManyHours = int.TryParse(text.Split(':')[0], out var hours) && hours > 23;
        if (isNegative || isBareNumber || hasTooManyHours)
        {
            throw new UsageException(
                $"{setting.Path} must be a duration, such as 00:05:00 for five minutes, or 1.00:00:00 for a day."
            );
        }
    }

    private static void CheckChoice(IConfigurationSection setting, string[] choices)
    {
        if (string.IsNullOrEmpty(setting.Value) || choices.Contains(setting.Value, StringComparer.OrdinalIgnoreCase))
            return;

        var allowed = Prose.List(choices.Select(choice => choice.ToLowerInvariant()), "or");
        throw new UsageException($"{setting.Path} must be {allowed}.");
    }

    // Other RUNCARDS_ variables are here too, so only a near miss is refused.
    private void RefuseMisspeltSections()
    {
        string[] known = [.. sections.Select(section => section.Name), .. FrameworkSections];
        foreach (var given in configuration.GetChildren())
        {
            var isSection = given.GetChildren().Any();
            if (!isSection || known.Contains(given.Key, StringComparer.OrdinalIgnoreCase))
                continue;

            var advice = Suggestion.DidYouMean(given.Key, known);
            if (advice.Length > 0)
                throw new UsageException($"There is no section of settings named {given.Key}.{advice}");
        }
    }
}
