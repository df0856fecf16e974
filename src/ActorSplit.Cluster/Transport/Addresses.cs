using System.Globalization;
using System.Net;
using System.Net.Sockets;

namespace ActorSplit.Cluster;

/// <summary>
/// Akka drops a message unless its address is spelled just as the receiver spells it, so both ends use numbers.
/// </summary>
internal static class Addresses
{
    public static IPEndPoint Parse(string text, string place) =>
        text.Split(':') is [{ Length: > 0 } host, var port]
        && ushort.TryParse(port, CultureInfo.InvariantCulture, out var number) && number > 0
            ? new IPEndPoint(Resolve(host, place), number)
            : throw new InputException(
                place, $"'{text}' is not HOST:PORT", "Write it like 127.0.0.1:7001, with a name or an IPv4 address");

    public static IPAddress Resolve(string host, string place)
    {
        try
        {
            IPAddress[] found = IPAddress.TryParse(host, out var number)
                ? [number]
                : host.Length == 0 ? [] : Dns.GetHostAddresses(host);
            if (found.Where(address => address.AddressFamily == AddressFamily.InterNetwork)
                .MinBy(address => address.ToString(), StringComparer.Ordinal) is { } least)
            {
                return least;
            }
        }
        catch (Exception error) when (error is SocketException or ArgumentException)
        {
            // It is refused below, like a name with no address.
        }

        throw new InputException(place, $"'{host}' has no IPv4 address", "Check its spelling, or give the address itself");
    }
}
