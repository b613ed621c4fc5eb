using System.Globalization;

namespace MetaReasons.Stress;

internal static class Program
{
    private static void Main(string[] args) =>
        Console.WriteLine(
            args switch
            {
                ["kill", var rounds] => Killer.Run(Number(rounds)),
                ["crowd", var steps] => Crowd.Run(Number(steps)),
                ["write", var path, var writer, var steps] => Workers.Write(path, Number(writer), Number(steps)),
                ["read", var path, var steps] => Workers.Read(path, Number(steps)),
                ["touch", var path] => Workers.Touch(path),
                _ => throw new ArgumentException("Give 'kill <rounds>' or 'crowd <updates for each writer>'."),
            }
        );

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);
}
