using System.Net.Sockets;
using System.Security.Authentication;

namespace MajorOps.RunCards.Integrations;

/// <summary>Says why a connection failed, without the address.</summary>
internal static class NetworkFault
{
    public static string InWords(Exception exception) =>
        exception switch
        {
            SocketException { SocketErrorCode: SocketError.ConnectionRefused } => "The connection was refused.",
            SocketException
            {
                SocketErrorCode: SocketError.HostNotFound or SocketError.TryAgain or SocketError.NoData
            } => "The host's name is not known.",
            SocketException other => $"The connection failed ({other.SocketErrorCode}).",
            AuthenticationException or MailKit.Security.SslHandshakeException =>
                "TLS failed: the certificate is not trusted, has expired or is for another name, or the port does not speak TLS.",
            { InnerException: { } inner } => InWords(inner),
            IOException or HttpRequestException or MailKit.ProtocolException =>
                "The connection broke, or the answer made no sense.",
            _ => $"It failed with {exception.GetType().Name}.",
        };
}
