using System.Buffers;

namespace MajorOps.RunCards.Site;

/// <summary>Writes whole numbers as text, which a browser need not parse until it wants them.</summary>
/// <remarks>
/// Each is in base 32, lowest digit first. Its last digit counts from "(", and the others from "]".
/// <c>site/scripts/lookup-index.js</c> reads them.
/// </remarks>
internal sealed class PackedNumbers
{
    private const int Base = 32;
    private const int MaxDigits = 7;

    private readonly ArrayBufferWriter<byte> _text = new();

    public void Add(int number)
    {
        var digits = _text.GetSpan(MaxDigits);
        var length = 0;
        for (; number >= Base; number /= Base)
            digits[length++] = (byte)(']' + number % Base);

        digits[length++] = (byte)('(' + number);
        _text.Advance(length);
    }

    /// <summary>Returns the text and starts afresh. It is good until the next <see cref="Add"/>.</summary>
    public ReadOnlySpan<byte> Take()
    {
        var text = _text.WrittenSpan;
        _text.ResetWrittenCount();
        return text;
    }
}
