# Turns rtl/regmap.vh into a C header (-v as=c) or into Markdown tables (-v as=markdown).
BEGIN { if (as == "c") print "/* Made from rtl/regmap.vh. */\n#pragma once" }

/^\/\/ # / && as == "markdown" {
    printf "\n## %s\n\n| Name | Value | Meaning |\n|---|---|---|\n", substr($0, 6)
}

/^`define [A-Z0-9_]+ / {
    value = $3
    sub(/^'h/, "0x", value)
    meaning = substr($0, index($0, "// ") + 3)
    if (as == "c")
        print "#define", $2, value
    else if ($2 ~ /^REG_/ && $2 != "REG_BASE")
        printf "| **`%s`** | register %s | %s |\n", $2, value, meaning
    else
        printf "| `%s` | %s | %s |\n", $2, value, meaning
}
