namespace ActorSplit.Actors;

/// <summary>The newest value from each sender, to stand in for one that is overdue.</summary>
internal sealed class StaleInputs(Site site, int self, Inbox inbox)
{
    private readonly Input[] _inputs = site.Epoch.Wirings[self].Inputs;
    private readonly Dictionary<int, Output> _newest = [];

    public void Remember(Output output)
    {
        if (!_newest.TryGetValue(output.Sender, out var known) || known.Iteration < output.Iteration)
            _newest[output.Sender] = output;
    }

    /// <summary>Fills the missing slots and counts them; null if one of their senders will never be heard again.</summary>
    /// <param name="forEvaluation">Whether only the inputs of the evaluation are needed.</param>
    /// <param name="own">The resolvent's own last x, the best guess for a sender that it has not heard yet.</param>
    /// <param name="waited">How long it has waited.</param>
    public int? Substitute(bool forEvaluation, double[]? own, double waited)
    {
        var missing = inbox.Missing(forEvaluation).ToList();
        if (missing.Any(slot => site.Faults?.IsSilenced(_inputs[slot].Sender, self, site.Clock.Now) == true))
            return null;

        own ??= site.Plan.HasVectors ? new double[site.Plan.VectorLength] : null;
        foreach (var slot in missing)
            inbox.Substitute(slot, _newest.GetValueOrDefault(_inputs[slot].Sender)?.X ?? own, waited);
        return missing.Count;
    }
}
