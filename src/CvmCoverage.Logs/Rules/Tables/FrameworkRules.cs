using static CvmCoverage.Rules.Rule;

namespace CvmCoverage.Rules;

/// <summary>The code that is not the user's own, and so is no place: runtimes, and well-known frameworks.</summary>
internal static class FrameworkRules
{
    private const string Called = "ERROR a b\n\tat {0}X.run(X:1)\n\tat shop.Cart.add(Cart:2)";
    private const string CalledInGo = "ERROR a b\ngoroutine 1:\n{0}x.Run()\n\t/x.go:1\nshop.Cart.add()\n\t/a.go:2";
    private const string InFile =
        "ERROR a b\n  File \"a.py\", line 1, in shop.Cart.add\n  File \"{0}x\", line 1, in run";
    private const string InCart = "Error: a b (in shop.Cart.add)";

    /// <summary>How the names of their functions start.</summary>
    public static readonly Rule<bool>[] Names =
    [
        // .NET
        new(1, true, Words("System. Microsoft. Windows. Internal. Interop. MS. Mono. lambda_method"), Called, InCart),
        new(1, true, Words("Azure. Amazon. Google. Grpc. Newtonsoft. Npgsql. Oracle. MongoDB."), Called, InCart),
        new(1, true, Words("StackExchange. RabbitMQ. Confluent. Dapper. NHibernate. Polly. Serilog."), Called, InCart),
        new(1, true, Words("NLog. log4net. AutoMapper. Autofac. Castle. MediatR. MassTransit."), Called, InCart),
        new(1, true, Words("Hangfire. Quartz. FluentValidation."), Called, InCart),

        // Java
        new(1, true, Words("java. javax. jakarta. jdk. sun. com.sun. kotlin. kotlinx. scala. groovy."), Called, InCart),
        new(1, true, Words("android. androidx. com.android. org.springframework. org.apache."), Called, InCart),
        new(1, true, Words("org.hibernate. org.eclipse. org.jboss. org.glassfish. org.junit. org.h2."), Called, InCart),
        new(1, true, Words("org.postgresql. org.slf4j. org.codehaus. org.aspectj. org.mariadb."), Called, InCart),
        new(1, true, Words("ch.qos. com.mysql. oracle. com.microsoft. com.mongodb. com.zaxxer."), Called, InCart),
        new(1, true, Words("com.fasterxml. com.google. com.amazonaws. software.amazon. reactor."), Called, InCart),
        new(1, true, Words("okhttp3. okio. feign. redis.clients. akka."), Called, InCart),

        // PHP
        new(1, true, Words(@"Illuminate\ Symfony\ Doctrine\ GuzzleHttp\ Monolog\ Laminas\ Twig\"), Called, InCart),
        new(1, true, [@"Carbon\"], Called, InCart),

        // A user's MySqlStore starts like the first of these, and a user's io.shop like Go's io.
        new(1, true, Words("MySql PDO"), Called, InCart) { Until = 1 },
        new(2, true, Words("MySql. MySqlConnector. PDO-> PDO:: PDOStatement-> InvokeStub_"), Called, InCart),
        new(2, true, Words("io.netty. io.undertow. io.grpc. io.micrometer. io.quarkus. io.vertx. io.lettuce."),
            Called, InCart),
        new(2, true, Words("io.reactivex. io.smallrye. io.opentelemetry. net.sf. net.bytebuddy."), Called, InCart),
    ];

    /// <summary>The same for Go. Version 1 tries both tables on every language.</summary>
    public static readonly Rule<bool>[] GoNames =
    [
        new(1, true, Words("runtime. net. reflect. sync. testing. strconv. strings. bytes. os."), CalledInGo, InCart),
        new(1, true, Words("io. bufio. fmt. log. time. sort. regexp. syscall."), CalledInGo, InCart),
        new(1, true, Words("runtime/ net/http encoding/ database/sql log/ internal/"), CalledInGo, InCart),
        new(1, true, Words("go.uber.org/ google.golang.org/"), CalledInGo, InCart),
    ];

    /// <summary>What the names of generated classes hold.</summary>
    public static readonly Rule<bool>[] Generated =
    [
        new(1, true, Words("$$ $Proxy"), Called, InCart),
        new(2, true, Words("$HibernateProxy $ByteBuddy $MockitoMock _ClientProxy. _Subclass."), Called, InCart),
    ];

    /// <summary>What the paths of their files hold.</summary>
    public static readonly Rule<bool>[] Folders =
    [
        new(1, true, Words(@"site-packages dist-packages /lib/python /lib64/python \Lib\ \lib\"), InFile, InCart),
        new(1, true, Words(@"<frozen~ node_modules node: /vendor/ \vendor\ /pkg/mod/"), InFile, InCart),
        new(2, true, Words("/gems/ /lib/ruby/ <internal:"), InFile, InCart),
    ];
}
