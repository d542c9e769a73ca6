# Makes libbmp(3) from libbmp.h: awk -f man-page.awk libbmp.h

# Splitting, since versions of awk disagree about a backslash in what gsub puts in.
function escaped(text,    count, parts, i) {
    count = split(text, parts, /\\/)
    text = parts[1]
    for (i = 2; i <= count; i++) text = text "\\e" parts[i]
    return (text ~ /^[.']/ ? "\\&" : "") text
}

# A declaration goes in front of its comment. A struct or a group of macros keeps its lines.
function flush() {
    if (code != "" && !starts_section) print ".PP"
    if (code != "") starts_section = 0
    if (code ~ /\{|\n#/) {
        printf ".nf\n%s.fi\n", code
    } else if (code != "") {
        gsub(/\\e\n/, "", code)
        gsub(/[ \n]+/, " ", code)
        sub(/ $/, "", code)
        print "\\fB" code "\\fR"
    }
    if (code != "" && comment != "") printf ".RS 4\n%s.RE\n", comment
    code = comment = ""
}

function section(title) {
    print ".SH " toupper(title)
    starts_section = 1
}

BEGIN {
    print ".TH LIBBMP 3 \"\" libbmp\n.nh\n.ad l"
    print ".SH NAME\nlibbmp \\- read and write BMP files, packed DIBs, icons and cursors"
    print ".SH SYNOPSIS\n.B #include <libbmp.h>\n.PP\ncc main.c $(pkg\\-config \\-\\-cflags \\-\\-libs bmp)"
    print ".SH DESCRIPTION\nStart with\n.B bmp_load_file\nand\n.BR bmp_save_file .\nThese rules hold for every function."
}

/^ \* - / { print ".IP \\(bu 2\n" escaped(substr($0, 6)) }
/^\/\* Generated/ { section("Macros") }
/^ ?\/?\*|^#(if|endif|include|define LIBBMP_H)|extern "C"/ { next }
/^\/\/ ==== / {
    sub(/^[^.]*\. /, "")
    sub(/ =+$/, "")
    section($0)
    next
}
/^$/ { flush(); next }
/^\/\/$/ { comment = comment ".PP\n"; next }
/^\/\/ / { comment = comment escaped(substr($0, 4)) "\n"; next }
{ code = code escaped($0) "\n" }

END { print ".SH SEE ALSO\n.BR bmptool (1)" }
