using System.Net.Sockets;
using System.Security.Authentication;

namespace MajorOps.RunCards.Integrations;

/// <summary>Says why a connection failed, without the address.</summary>
internal static class NetworkFault
{
    private const string TlsFailed =
        "TLS failed: the certificate is not trusted, has expired or is for another name, "
        + "or the port does not speak TLS.";

    public static string Describe(Exception exception)
    {
        if (exception is SocketException socketException)
            return Describe(socketException.SocketErrorCode);
        if (exception is AuthenticationException or MailKit.Security.SslHandshakeException)
            return TlsFailed;
        if (exception.InnerException is { } inner)
            return Describe(inner);
        if (exception is IOException or HttpRequestException or MailKit.ProtocolException)
            return "The connection broke, or the answer made no sense.";
        return $"It failed with {exception.GetType().Name}.";
    }

    private static string Describe(SocketError error) =>
        error switch
        {
            SocketError.ConnectionRefused => "The connection was refused.",
            SocketError.HostNotFound or SocketError.TryAgain or SocketError.NoData => "The host's name is not known.",
            _ => $"The connection failed ({error}).",
        };
}
