using Microsoft.Extensions.Options;

namespace MajorOps.RunCards.Server.Platform.Hosting;

/// <summary>One section of the server's settings. A module adds its own, and reads it as <c>IOptions</c>.</summary>
internal interface ISettings
{
    static abstract string Section { get; }

    /// <summary>What is wrong with the values, and what would be right.</summary>
    string? FindProblem() => null;
}

/// <summary>A section that the server knows, and the type whose properties are its settings.</summary>
internal sealed record SettingsSection(string Name, Type Type);

internal static class SettingsExtensions
{
    public static IServiceCollection AddSettings<T>(this IServiceCollection services)
        where T : class, ISettings
    {
        services.AddOptions<T>().BindConfiguration(T.Section).ValidateOnStart();
        services.AddSingleton<IValidateOptions<T>, Validator<T>>();
        return services.AddSettingsSection(T.Section, typeof(T));
    }

    /// <summary>For a section that its module reads for itself.</summary>
    public static IServiceCollection AddSettingsSection(this IServiceCollection services, string name, Type type) =>
        services.AddSingleton(new SettingsSection(name, type));

    private sealed class Validator<T> : IValidateOptions<T>
        where T : class, ISettings
    {
        public ValidateOptionsResult Validate(string? name, T options) =>
            options.FindProblem() is { } problem ? ValidateOptionsResult.Fail(problem) : ValidateOptionsResult.Success;
    }
}
