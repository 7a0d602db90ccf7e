namespace CvmCoverage.Storage;

/// <summary>The part of the saved form that says how the classes were made.</summary>
internal static class SavedRecipes
{
    // Patterns and script blocks may be longer than names.
    private const int TextLimit = 1 << 20;

    public static void Write(SavedWriter writer, ClassRecipe[] recipes) => writer.List(recipes, recipe =>
    {
        writer.Number(recipe.TemplateVersion);
        writer.Flag(recipe.Word);
        writer.Number(recipe.PartCount);
        writer.Number(recipe.EntryVersion);
        writer.Flag(recipe.Selector is not null);
        if (recipe.Selector is not null)
        {
            Write(writer, recipe.Selector);
        }
    });

    public static ClassRecipe[] Read(SavedReader reader, long version)
    {
        var recipes = new ClassRecipe[reader.Number(0, ClassRecipe.Limit, "the number of recipes")];
        for (int at = 0; at < recipes.Length; at++)
        {
            recipes[at] = new ClassRecipe(
                (int)reader.Number(0, int.MaxValue, "the version of the templates"),
                reader.Flag(),
                (int)reader.Number(0, int.MaxValue, "the number of parts"),
                version < 3 ? 0 : (int)reader.Number(0, int.MaxValue, "the version of the entry rules"))
            {
                Selector = version >= 4 && reader.Flag() ? ReadSelector(reader) : null,
            };
        }

        return recipes;
    }

    public static void Write(SavedWriter writer, Selector selector)
    {
        writer.List(selector.Properties, writer.Text);
        writer.Text(selector.Pattern);
        writer.Text(selector.EntryStart);
        writer.Flag(selector.Entry);
        writer.Flag(selector.Word);
        writer.Flag(selector.Template);
    }

    public static Selector ReadSelector(SavedReader reader) =>
        new([.. reader.List(() => reader.Text(TextLimit) ?? "")], reader.Text(TextLimit), reader.Text(TextLimit))
        {
            Entry = reader.Flag(),
            Word = reader.Flag(),
            Template = reader.Flag(),
        };
}
