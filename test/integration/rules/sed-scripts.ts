/** One script a line, after its flags. ⏎ is a line break in the script. */
const TABLE = String.raw`
s/the/THE/
s/the/THE/g
s/o/0/2
s/o/0/2g
s/THE/a/gi
s/THE/a/I
s/the/a/ ; s/a/b/ g
s/^[ \t]*//;s/[ \t]*$//
s/[[:space:]]\{1,\}/ /g
s/[[:upper:]]/_\l&/g
s/[^[:alnum:]_]\+/-/g
s/[[:punct:]]//g
s/[[:xdigit:]]\{4\}/#/
s/[[:blank:][:digit:]]//g
s/[][]/|/g
s/[^]a-e]//g
s/[a\]/X/g
s/[/]/\\/g
s/[.*-]/+/g
s/[[.-.][=a=]]/+/g
s/\(.*\)=\(.*\)/\2=\1/
s/\(\w\+\) \1/\1/g
s/\b\(.\)/\u\1/g
s/\w\+/\L\u&/g
s/\(\w\)\(\w*\)/\U\1\E\2/g
s/\<./[&]/g
s/.\>/[&]/g
s/\Bo/0/g
s/\W\+/_/g
s/\S*/<&>/2
s/\s/\n/g
s/,/\t/g
s/,/\⏎/g
s/\x2c/\x3b/g
s/\d044/\o073/g
s/\cI/>/
s/a/\x26/
s/&/\&amp;/g
s/$/ $1 $HOME/
s/a+b?(c)|{d}/plain/
s/*/star/
s/\(*\)/star/
s/a^b$c/plain/
s/\(^#\|;$\)//
s/colou\?r/hue/g
s/o\{,1\}x/-/
s/x*/-/g
s/.*/x/g
s/$/,/;$s/,$//
s/<[^>]*>//g
s|/usr/local|/opt|
s#/#\##g
s,\,,;,g
s_\_x_-_
s the THE g
sxaxbx
s/\/\*.*\*\///
s/.//3
s/./\n&/2;P;D
s/é/e/g;s/.$/\U&/
/the/s//a/g
/\(o\)x/s//\1\1/
y/abcé/ABCE/
y/,\t\\/\n_\//
N;y/\n/ /
3d
$d
$!d
2,4d
4,2d
2,$!d
0~3d
2~3s/^/>/
2,+2d
/^#/,+1d
2,~4d
4,~4d
0,/the/d
1,/the/d
0,/the/s//a/
/BEGIN/,/END/d
/BEGIN/,/END/{//!d}
/begin/I,/end/Is/^/  /
/BEGIN/,3d
/BEGIN/,/none/d
\%/usr%d
\,a\,b,d
/^$/d
/^\s*\(#\|$\)/d
/./,$!d
/./,/^$/!d
/the/ ! { s/^/-/ ; s/$/-/ }
2,5{/o/{s/o/0/;p}}
# a note⏎s/a/b/ # another
#n⏎2p
;;p;;
G
n;d
n;n;G
$!N;s/\n/ /
N;N;s/\n/,/g
$!N;/^\(.*\)\n\1$/!P;D
/^$/N;/\n$/D
1!G;h;$!d
H;$!d;x;s/\n/,/g;s/^,//
/BEGIN/h;/END/g
1{h;d};$G
x;1d;$G
/./{H;$!d};x;/BEGIN/!d
/the/{x;p;x}
N;s/^/>/Mg
N;s/$/</mg
N;s/\'/</Mg
N;s/e.*/X/M
N;/^#/Md
:a;N;$!ba;s/\n/ /g
:a;/\\$/N;s/\\\n//;ta
:a;s/\B[0-9]\{3\}\>/,&/;ta
:a;s/^.\{1,20\}$/ &/;ta
:a;/^\n*$/{$d;N;ba}
:a;$q;N;4,$D;ba
s/the/a/;T;s/$/!/
s/the/a/;Tno;s/$/!/;:no
/the/b;s/^/-/
/the/b skip⏎s/^/-/⏎: skip
/\n/!G;s/\(.\)\(.*\n\)/&\2\1/;//D;s/.//
3q
/END/q5
3Q
$Q
=
/the/=
l
l 12
l 0
2z
1i title
1i\  indented
1i\⏎one\⏎two
$a the end
$a\
/the/a\tnote
/the/a one\ntwo\tthree
/the/{a after; all⏎i before⏎}
2a x⏎2d
2a x⏎2q
2a x⏎N
2c other
2,4c one for all
2,4!c each
/BEGIN/,/END/{c each⏎}
-n p
-n $=
-n 2,4p
-n /the/{n;p}
-n /the/{g;1!p};h
-n s/the/a/gp
-n /BEGIN/,/END/{/BEGIN/b;/END/b;p}
-n /^.\{20\}/p
-n H;${'$'}{x;s/\n/+/g;p}
-n N;P
-n 3{p;q}
-E s/([0-9]{4})-([0-9]{2})-([0-9]{2})/\3.\2.\1/
-E s/(^| )([a-z])/\1\u\2/g
-E s/([a-z])([A-Z])/\1_\L\2/g
-E s/_(.)/\U\1/g
-E s/ +/ /g
-E s/colou?r|fox/X/g
-E s/the|then|there/X/g
-E s/(t|th)(e|here)/[\1,\2]/g
-E s/(t|th)(e|he)/[\1,\2]/g
-E s/(th|t)(e|he)/[\1,\2]/g
-E s/(the)?(there)?/X/
-E s/(a|b)*c/X/
-E s/(o)|(e)/[\1\2]/g
-E s/(.)\1+/\1/g
-E s/a\+b\?\(c\)\|\{d\}/plain/
-E s/o{2,}|e{1}/X/g
-E s/^([^,]*,){2}//
-E s/"([^"\\]|\\.)*"/""/g
-E s/([0-9]{1,3}\.){3}[0-9]{1,3}/ip/
-E s/(|x)o/0/
-E s/o+?/0/
-E s|a\|b|X|g
-E /^(#|$)/d
-E :a;s/([0-9])([0-9]{3})($|,)/\1,\2\3/;ta
-En s/.*<b>(.*)<\/b>.*/\1/p
s/a/b
s/a/b/x
s/a/b/gg
s/a/b/0
s/\(a/b/
s/a\)/b/
s/a/\1/
s/[b-a]//
s/[:alpha:]//
s/[[:wrong:]]//
s/a\{2,1\}//
s/a\{2//
y/ab/c/
0d
1,d
1,2q
{p
p}
bnowhere
:
a
k
pp
-E s/(a/b/
-E s/+//
-E s/\2(a)//
`;

export const scripts = TABLE.trim()
  .split('\n')
  .map((line) => {
    const [, flags = '', script] = /^(?:-([En]+) )?(.*)$/.exec(line);
    return { script: script.replaceAll('⏎', '\n'), dialect: flags.includes('E') ? 'extended' : 'basic', quiet: flags.includes('n') };
  });

const NOTES = String.raw`the quick brown fox, then the the colour there
# a comment;
BEGIN userName=user_name
${'\t'}café  1234567 ${' '}

END /usr/local/bin a,b,c,d
same
same
a+b?(c)|{d} a^b$c * [x] _x & \
<b>bold</b> /* note */ "say \"hi\"" 2024-03-09 10.0.0.1 good


last café`;

export const texts = [`${NOTES}\n\n`, NOTES];
