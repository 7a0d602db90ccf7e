using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>The code that is not the user's own: runtimes, and well-known frameworks.</summary>
internal static class Frameworks
{
    // How their functions' names start.
    private static readonly byte[][] Names = AsciiText.List(
        // .NET
        "System.|Microsoft.|Windows.|Internal.|Interop.|MS.|Mono.|Azure.|Amazon.|Google.|Grpc.|Newtonsoft.|Npgsql."
        + "|MySql|Oracle.|MongoDB.|StackExchange.|RabbitMQ.|Confluent.|Dapper.|NHibernate.|Polly.|Serilog."
        + "|NLog.|log4net."
        + "|AutoMapper.|Autofac.|Castle.|MediatR.|MassTransit.|Hangfire.|Quartz.|FluentValidation.|lambda_method"
        // Java
        + "|java.|javax.|jakarta.|jdk.|sun.|com.sun.|kotlin.|kotlinx.|scala.|groovy.|android.|androidx.|com.android."
        + "|org.springframework.|org.apache.|org.hibernate.|org.eclipse.|org.jboss.|org.glassfish.|org.junit."
        + "|org.postgresql.|org.h2.|org.slf4j.|org.codehaus.|org.aspectj.|org.mariadb.|ch.qos.|com.mysql.|oracle."
        + "|com.microsoft.|com.mongodb.|com.zaxxer.|com.fasterxml.|com.google.|com.amazonaws.|software.amazon."
        + "|io.netty.|io.undertow.|io.grpc.|io.micrometer.|io.quarkus.|io.vertx.|io.lettuce.|io.reactivex.|reactor."
        + "|okhttp3.|okio.|feign.|redis.clients.|akka."
        // PHP
        + @"|Illuminate\|Symfony\|Doctrine\|GuzzleHttp\|Monolog\|Laminas\|Twig\|Carbon\|PDO"
        // Go
        + "|runtime.|runtime/|net.|net/http|reflect.|sync.|testing.|encoding/|database/sql|strconv.|strings.|bytes."
        + "|os.|io.|bufio.|fmt.|log.|log/|time.|sort.|regexp.|syscall.|internal/|go.uber.org/|google.golang.org/");

    // What the paths of their files hold.
    private static readonly byte[][] Folders = AsciiText.List(
        @"site-packages|dist-packages|/lib/python|/lib64/python|\Lib\|\lib\|<frozen "
            + @"|node_modules|node:|/vendor/|\vendor\"
        + "|/pkg/mod/");

    // Java's generated classes.
    private static readonly byte[][] Proxies = AsciiText.List("$$|$Proxy");

    public static bool HaveFunction(ReadOnlySpan<byte> name) =>
        AsciiText.StartsWithAny(name, Names) || Holds(name, Proxies);

    public static bool HaveFile(ReadOnlySpan<byte> path) => Holds(path, Folders);

    [MethodImpl(Hot.Path)]
    private static bool Holds(ReadOnlySpan<byte> text, byte[][] pieces)
    {
        foreach (byte[] piece in pieces)
        {
            if (text.IndexOf(piece) >= 0)
            {
                return true;
            }
        }

        return false;
    }
}
