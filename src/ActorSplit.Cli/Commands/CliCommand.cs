using System.CommandLine;

namespace ActorSplit.Cli;

/// <summary>
/// A command. To add one, derive from this or <see cref="ScenarioCommand"/>, and list it in <see cref="CommandList"/>.
/// </summary>
internal abstract class CliCommand(string name, string description) : Command(name, description)
{
    /// <summary>Does the work, and leaves printing and saving to the outcome. It throws what the library throws.</summary>
    public abstract Task<Outcome> ExecuteAsync(Session session);

    /// <summary>The error, with whatever the command knows of where it lies.</summary>
    public virtual InputException Locate(InputException error, Session session) => error;

    public Option<T> AddOption<T>(string option, string value, string help)
    {
        var added = new Option<T>(option) { HelpName = value, Description = help };
        Add(added);
        return added;
    }
}
